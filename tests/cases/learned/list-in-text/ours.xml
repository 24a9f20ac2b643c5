<build>
  <flags>TRACE;DEBUG;LINUX</flags>
</build>
