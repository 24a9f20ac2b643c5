<log>
  <entry seq="1">made</entry>
  <entry seq="2">sold</entry>
  <entry seq="3">sent</entry>
</log>
