<doc>
  <box width="11" height="2" depth="3"/>
</doc>
