<doc>
  <p>We meet on Monday
    at noon in the
    new hall.</p>
</doc>
