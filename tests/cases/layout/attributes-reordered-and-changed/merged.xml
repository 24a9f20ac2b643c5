<doc>
  <box depth='3'
       height='20'
       width='1'/>
</doc>
