<hosts>
  <host name="z" port="80"/>
</hosts>
