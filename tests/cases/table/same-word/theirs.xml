<doc>
  <p>We meet on Thursday at noon in the old hall.</p>
</doc>
