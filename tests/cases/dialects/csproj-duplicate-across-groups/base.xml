<Project Sdk="Microsoft.NET.Sdk">
  <ItemGroup>
    <PackageReference Include="Acorn.Core" Version="1.0.0" />
    <PackageReference Include="Birch.Json" Version="2.1.0" />
  </ItemGroup>
  <ItemGroup>
    <PackageReference Include="Cedar.Test" Version="3.0.0" />
    <PackageReference Include="Dogwood.Mock" Version="4.2.0" />
  </ItemGroup>
</Project>
