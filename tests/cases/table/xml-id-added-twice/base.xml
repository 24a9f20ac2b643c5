<doc>
  <a><p>one</p></a>
  <b><p>two</p></b>
</doc>
