<doc>
  <p>Keep dry.</p>
  <hr/>
  <end/>
</doc>
