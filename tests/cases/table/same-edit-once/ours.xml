<doc>
  <p>We meet on Monday at noon in the old hall.</p>
</doc>
