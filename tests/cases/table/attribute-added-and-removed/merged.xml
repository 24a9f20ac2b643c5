<doc>
  <box height="2" depth="3" colour="red"/>
</doc>
