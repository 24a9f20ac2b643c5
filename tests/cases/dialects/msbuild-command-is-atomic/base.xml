<Project>
  <PropertyGroup>
    <PostBuildEvent>copy a.dll out /y /q</PostBuildEvent>
  </PropertyGroup>
</Project>
