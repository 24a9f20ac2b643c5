<Project Sdk="Microsoft.NET.Sdk">
  <ItemGroup Condition="a">
    <PackageReference Include="A" Version="1" />
    <PackageReference Include="J" Version="6" />
  </ItemGroup>

  <ItemGroup Condition="b">
    <PackageReference Include="B" Version="1" />
  </ItemGroup>
</Project>
