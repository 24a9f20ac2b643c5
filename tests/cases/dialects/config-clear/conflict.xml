<configuration>
  <appSettings>
    <add key="a" value="1"/>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="order" lead="5">
<xd:ours><add key="b" value="2"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><clear/>
    <add key="c" value="3"/></xd:theirs>
</xd:conflict>
  </appSettings>
</configuration>
