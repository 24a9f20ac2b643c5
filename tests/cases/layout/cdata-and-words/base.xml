<p>a &lt; b is true</p>
