<doc>
  <p>We meet on <b>Monday</b> at noon in the old hall.</p>
</doc>
