<p>This is <b>really not</b> safe to run.</p>
