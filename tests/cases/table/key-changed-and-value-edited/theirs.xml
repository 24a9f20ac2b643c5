<list>
  <host name="a" port="81" tls="no"/>
  <host name="b" port="1"/>
</list>
