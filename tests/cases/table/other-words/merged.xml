<doc>
  <p>We meet on Monday at dusk in the old hall.</p>
</doc>
