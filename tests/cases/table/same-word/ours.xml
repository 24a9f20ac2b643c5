<doc>
  <p>We meet on Saturday at noon in the old hall.</p>
</doc>
