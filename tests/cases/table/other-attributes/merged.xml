<doc>
  <box width="10" height="20" depth="3"/>
</doc>
