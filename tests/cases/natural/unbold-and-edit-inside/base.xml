<doc>
  <p>We meet on Friday at noon in <b>the old hall</b>.</p>
</doc>
