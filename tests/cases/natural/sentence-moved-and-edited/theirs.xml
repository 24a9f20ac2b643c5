<p>First pour some water. Then stir it very well. At last serve it warm.</p>
