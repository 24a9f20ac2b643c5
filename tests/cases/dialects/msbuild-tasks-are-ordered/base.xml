<Project Sdk="S">
  <Target Name="Build">
    <Exec Command="make"/>
  </Target>
</Project>
