<p>This is <b>really</b> safe to run.</p>
