<p>We meet at noon. Bring a coat. Lunch is free.</p>
