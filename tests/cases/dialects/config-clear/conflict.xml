<configuration>
  <appSettings>
    <add key="a" value="1"/>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="order" lead="5">
<xd:ours did='added `add` "b"'><add key="b" value="2"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `clear` and added `add` "c"'><clear/>
    <add key="c" value="3"/></xd:theirs>
<xd:suggested reason="additions" take="both"/>
</xd:conflict>
  </appSettings>
</configuration>
