<p>a &lt; b is false &amp; void</p>
