<doc>
  <p>We meet on Friday at noon in the very old hall.</p>
</doc>
