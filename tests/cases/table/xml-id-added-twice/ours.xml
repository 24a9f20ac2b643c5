<doc>
  <a><p xml:id="n">one</p></a>
  <b><p>two</p></b>
</doc>
