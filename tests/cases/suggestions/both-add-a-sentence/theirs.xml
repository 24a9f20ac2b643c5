<p>We meet at noon. Lunch is free.</p>
