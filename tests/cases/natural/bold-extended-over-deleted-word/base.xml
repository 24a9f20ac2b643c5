<p>This is <b>really</b> not safe to run.</p>
