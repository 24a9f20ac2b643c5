<doc>
  <p>We meet on Friday at noon in the quite old hall.</p>
</doc>
