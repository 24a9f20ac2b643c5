<p>Press the <kbd>key</kbd> to go on.</p>
