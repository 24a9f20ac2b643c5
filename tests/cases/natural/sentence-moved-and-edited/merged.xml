<p>Then stir it very well. At last serve it warm. First pour some water.</p>
