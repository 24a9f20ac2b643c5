<Project Sdk="S">
  <Target Name="Build">
    <Exec Command="make"/>
    <Exec Command="sign"/>
  </Target>
</Project>
