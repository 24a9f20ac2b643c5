<doc>
  <p>We meet on Monday at noon in the old barn.</p>
</doc>
