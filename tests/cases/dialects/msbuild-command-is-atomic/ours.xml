<Project>
  <PropertyGroup>
    <PostBuildEvent>move a.dll out /y /q</PostBuildEvent>
  </PropertyGroup>
</Project>
