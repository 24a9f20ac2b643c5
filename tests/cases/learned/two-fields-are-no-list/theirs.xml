<a for="Debug|arm"/>
