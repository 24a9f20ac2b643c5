<doc>
  <p>We meet on Friday at noon in the old hall.</p>
</doc>
