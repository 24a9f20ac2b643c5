<Project Sdk="S">
  <ItemGroup>
    <PackageReference Include="A" Version="1"/>
  </ItemGroup>
  <ItemGroup>
    <PackageReference Include="nunit" Version="4"/>
  </ItemGroup>
</Project>
