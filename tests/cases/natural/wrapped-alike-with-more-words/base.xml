<p>Press the key to go on.</p>
