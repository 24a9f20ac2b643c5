<p>The colour is dark blue today.</p>
