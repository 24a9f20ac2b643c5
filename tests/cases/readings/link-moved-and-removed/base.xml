<d><p>See <a href="x">the guide</a> or the FAQ.</p></d>
