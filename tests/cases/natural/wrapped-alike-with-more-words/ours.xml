<p>Press the <kbd>key marked Enter twice</kbd> to go on.</p>
