<doc>
  <a v="1"/>
</doc>
