<Project>
  <PropertyGroup>
    <PostBuildEvent>copy a.dll out /y /v</PostBuildEvent>
  </PropertyGroup>
</Project>
