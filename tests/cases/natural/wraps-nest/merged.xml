<doc>
  <p>We <b>meet on <i>Friday</i> at noon</b> in the old hall.</p>
</doc>
