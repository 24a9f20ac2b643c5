<d><p>See the guide or the FAQ.</p></d>
