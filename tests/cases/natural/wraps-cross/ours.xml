<doc>
  <p>We <b>meet on Friday</b> at noon in the old hall.</p>
</doc>
