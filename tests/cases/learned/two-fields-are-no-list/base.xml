<a for="Debug|x86"/>
