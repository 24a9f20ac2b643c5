<doc>
  <p>We meet on Friday at noon.</p>
</doc>
