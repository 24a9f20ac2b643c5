<p>café on the left</p>
