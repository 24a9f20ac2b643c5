<a for="Release|x86"/>
