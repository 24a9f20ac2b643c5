<p>Press the green key to go on.</p>
