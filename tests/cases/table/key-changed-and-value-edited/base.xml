<list>
  <host name="a" port="80" tls="no"/>
  <host name="b" port="1"/>
</list>
