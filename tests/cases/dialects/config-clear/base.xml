<configuration>
  <appSettings>
    <add key="a" value="1"/>
  </appSettings>
</configuration>
