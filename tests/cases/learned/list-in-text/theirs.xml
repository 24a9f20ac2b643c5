<build>
  <flags>TRACE;DEBUG;FAST</flags>
</build>
