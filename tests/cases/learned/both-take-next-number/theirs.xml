<log>
  <entry seq="4">invoice paid</entry>
  <entry seq="1">made</entry>
  <entry seq="2">sold</entry>
  <entry seq="3">sent</entry>
</log>
