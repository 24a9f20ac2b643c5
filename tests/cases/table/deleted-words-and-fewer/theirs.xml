<doc>
  <p>We meet on Friday at noon in the hall.</p>
</doc>
