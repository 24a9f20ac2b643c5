<configuration>
  <appSettings>
    <add key="a" value="1"/>
    <clear/>
    <add key="c" value="3"/>
  </appSettings>
</configuration>
