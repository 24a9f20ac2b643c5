<doc>
  <a>We meet on Friday at noon in the old hall.</a>
</doc>
