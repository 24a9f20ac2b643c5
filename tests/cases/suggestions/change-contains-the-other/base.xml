<p>The colour is grey today.</p>
