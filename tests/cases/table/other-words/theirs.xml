<doc>
  <p>We meet on Friday at dusk in the old hall.</p>
</doc>
