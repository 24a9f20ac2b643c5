<html>
<body>
<a href="#s1">1</a>
<h2 id="s1">A</h2>
<p>Alpha text.</p>
<h2 id="s2">B</h2>
<p>Beta text.</p>
</body>
</html>
