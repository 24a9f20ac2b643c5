<hosts>
  <host name="a" port="81"/>
</hosts>
