<Project Sdk="Microsoft.NET.Sdk">
  <ItemGroup>
    <Compile Include="A.cs">
      <SubType>Form</SubType>
      <Visible>true</Visible>
    </Compile>
    <Compile Include="X.cs">
      <SubType>Form</SubType>
      <Visible>true</Visible>
    </Compile>
    <Compile Include="Y.cs">
      <SubType>Form</SubType>
      <Visible>true</Visible>
    </Compile>
  </ItemGroup>
</Project>
