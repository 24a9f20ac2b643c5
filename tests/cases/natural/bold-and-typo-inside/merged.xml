<doc>
  <p>We meet on Friday at noon in <b>the bold hall</b>.</p>
</doc>
