<p>The colour is blue today.</p>
