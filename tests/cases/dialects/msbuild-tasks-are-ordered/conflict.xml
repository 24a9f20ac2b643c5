<Project Sdk="S">
  <Target Name="Build">
    <Exec Command="make"/>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="order" lead="5">
<xd:ours did='added `Exec` "sign"'><Exec Command="sign"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `Exec` "zip"'><Exec Command="zip"/></xd:theirs>
<xd:suggested reason="additions" take="both"/>
</xd:conflict>
  </Target>
</Project>
