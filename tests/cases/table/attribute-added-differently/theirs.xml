<doc>
  <box a="y" width="1" height="2" depth="3"/>
</doc>
