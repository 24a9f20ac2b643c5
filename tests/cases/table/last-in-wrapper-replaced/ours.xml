<doc>
  <p>Keep dry.</p>
  <img src="a.png"/>
  <end/>
</doc>
