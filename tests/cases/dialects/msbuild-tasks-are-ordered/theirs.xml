<Project Sdk="S">
  <Target Name="Build">
    <Exec Command="make"/>
    <Exec Command="zip"/>
  </Target>
</Project>
