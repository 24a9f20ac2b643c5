<p>caf&#233; on the right</p>
