<p>Press the <b><kbd>green key</kbd></b> to go on.</p>
