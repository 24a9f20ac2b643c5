<d><ul><li>one</li><li>two</li><li>three</li></ul></d>
