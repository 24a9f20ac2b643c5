<build>
  <flags>TRACE;DEBUG;LINUX;FAST</flags>
</build>
