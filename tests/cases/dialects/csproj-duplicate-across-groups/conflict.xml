<Project Sdk="Microsoft.NET.Sdk">
  <ItemGroup>
    <PackageReference Include="Acorn.Core" Version="1.0.0" />
    <PackageReference Include="Birch.Json" Version="2.1.0" />
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="5" group="1">
<xd:ours><PackageReference Include="Maple.Cache" Version="5.0.0" /></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>
  </ItemGroup>
  <ItemGroup>
    <PackageReference Include="Cedar.Test" Version="3.0.0" />
    <PackageReference Include="Dogwood.Mock" Version="4.2.0" />
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="5" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><PackageReference Include="Maple.Cache" Version="6.1.0" /></xd:theirs>
</xd:conflict>
  </ItemGroup>
</Project>
