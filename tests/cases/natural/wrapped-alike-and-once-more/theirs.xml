<p>Press the <kbd>green</kbd> key to go on.</p>
