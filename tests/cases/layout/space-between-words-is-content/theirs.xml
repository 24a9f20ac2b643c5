<p>one <b>two</b>three and five</p>
