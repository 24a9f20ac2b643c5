<doc>
  <box height="2" depth="3"/>
</doc>
