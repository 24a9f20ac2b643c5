<p>We meet at noon.</p>
