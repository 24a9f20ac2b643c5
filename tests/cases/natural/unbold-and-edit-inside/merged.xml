<doc>
  <p>We meet on Friday at noon in the new hall.</p>
</doc>
