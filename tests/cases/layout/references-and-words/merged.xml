<p>café on the right</p>
