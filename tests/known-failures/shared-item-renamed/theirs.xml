<d><p>one</p><p>two</p><p>three</p></d>
