<Project Sdk="S">
  <ItemGroup>
    <PackageReference Include="A" Version="1"/>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="5" group="1">
<xd:ours did='added `PackageReference` "NUnit"'><PackageReference Include="NUnit" Version="3"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `ItemGroup`' absent="true"/>
</xd:conflict>
  </ItemGroup>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `PackageReference` "NUnit"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `ItemGroup`'><ItemGroup>
    <PackageReference Include="nunit" Version="4"/>
  </ItemGroup></xd:theirs>
</xd:conflict>
</Project>
