<Project Sdk="S">
  <Target Name="Build">
    <Exec Command="make"/>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="order" lead="5">
<xd:ours><Exec Command="sign"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><Exec Command="zip"/></xd:theirs>
</xd:conflict>
  </Target>
</Project>
