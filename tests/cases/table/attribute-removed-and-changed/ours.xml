<doc>
  <box width="1" depth="3"/>
</doc>
