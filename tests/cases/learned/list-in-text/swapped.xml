<build>
  <flags>TRACE;DEBUG;FAST;LINUX</flags>
</build>
