<p>First pour the water. Then stir it very well. At last serve it warm.</p>
