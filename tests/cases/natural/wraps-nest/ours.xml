<doc>
  <p>We <b>meet on Friday at noon</b> in the old hall.</p>
</doc>
