<Project Sdk="S">
  <ItemGroup>
    <PackageReference Include="A" Version="1"/>
  </ItemGroup>
</Project>
