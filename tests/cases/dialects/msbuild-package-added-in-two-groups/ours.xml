<Project Sdk="S">
  <ItemGroup>
    <PackageReference Include="A" Version="1"/>
    <PackageReference Include="NUnit" Version="3"/>
  </ItemGroup>
</Project>
