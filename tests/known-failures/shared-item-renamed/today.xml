<d><p>one</p><p>two</p><li>three</li><p>three</p></d>
