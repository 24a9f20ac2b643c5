<p>caf&#233; on the left</p>
