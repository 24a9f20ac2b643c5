<doc>
  <p>We meet on <i>Friday at noon</i> in the old hall.</p>
</doc>
