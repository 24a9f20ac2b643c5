<doc>
  <p>We meet on <i>Friday</i> at noon in the old hall.</p>
</doc>
