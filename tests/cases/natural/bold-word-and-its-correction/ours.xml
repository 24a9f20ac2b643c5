<doc>
  <p>We meet on <b>Friday</b> at noon in the old hall.</p>
</doc>
