<build>
  <flags>TRACE;DEBUG</flags>
</build>
