<doc>
  <box depth='3'
       height='2'
       width='1'/>
</doc>
