<p>It fails rule 3.1 on old phones.</p>
