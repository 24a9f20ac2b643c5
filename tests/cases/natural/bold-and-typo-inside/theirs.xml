<doc>
  <p>We meet on Friday at noon in the bold hall.</p>
</doc>
