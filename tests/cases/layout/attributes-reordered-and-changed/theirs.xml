<doc>
  <box width="1" height="20" depth="3"/>
</doc>
