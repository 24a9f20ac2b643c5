<hosts>
  <host name="a" port="80"/>
</hosts>
