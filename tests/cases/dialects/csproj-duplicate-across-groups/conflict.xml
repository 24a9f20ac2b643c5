<Project Sdk="Microsoft.NET.Sdk">
  <ItemGroup>
    <PackageReference Include="Acorn.Core" Version="1.0.0" />
    <PackageReference Include="Birch.Json" Version="2.1.0" />
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="5" group="1">
<xd:ours did='added `PackageReference` "Maple.Cache"'><PackageReference Include="Maple.Cache" Version="5.0.0" /></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict>
  </ItemGroup>
  <ItemGroup>
    <PackageReference Include="Cedar.Test" Version="3.0.0" />
    <PackageReference Include="Dogwood.Mock" Version="4.2.0" />
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="5" group="1">
<xd:ours did='added `PackageReference` "Maple.Cache"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><PackageReference Include="Maple.Cache" Version="6.1.0" /></xd:theirs>
</xd:conflict>
  </ItemGroup>
</Project>
