<html xmlns="http://www.w3.org/1999/xhtml"><body>
<h2>Boiling</h2>
<p>Press the switch.</p>
<p>Wait until it clicks off.</p>
<h2>Disposal</h2>
<p>Take it to a recycling centre.</p>
</body></html>
