<d><p>See the guide or <a href="x">the FAQ</a>.</p></d>
