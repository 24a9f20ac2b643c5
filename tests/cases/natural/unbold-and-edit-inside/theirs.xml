<doc>
  <p>We meet on Friday at noon in <b>the new hall</b>.</p>
</doc>
