<p>We meet at noon. Bring a coat.</p>
