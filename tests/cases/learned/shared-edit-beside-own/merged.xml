<p>It fails criterion 4.2 on old phones.</p>
