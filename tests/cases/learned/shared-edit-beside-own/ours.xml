<p>It fails rule 4.2 on old phones.</p>
