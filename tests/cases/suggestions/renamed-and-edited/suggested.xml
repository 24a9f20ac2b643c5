<hosts>
  <host name="z" port="81"/>
</hosts>
