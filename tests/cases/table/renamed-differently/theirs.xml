<doc>
  <b>We meet on Friday at noon in the old hall.</b>
</doc>
