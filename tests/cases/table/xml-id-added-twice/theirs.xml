<doc>
  <a><p>one</p></a>
  <b><p xml:id="n">two</p></b>
</doc>
