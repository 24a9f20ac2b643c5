<p>one <b>two</b> three and four</p>
