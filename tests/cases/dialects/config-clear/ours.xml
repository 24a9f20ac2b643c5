<configuration>
  <appSettings>
    <add key="a" value="1"/>
    <add key="b" value="2"/>
  </appSettings>
</configuration>
