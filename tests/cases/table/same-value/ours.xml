<doc>
  <box width="10" height="2" depth="3"/>
</doc>
