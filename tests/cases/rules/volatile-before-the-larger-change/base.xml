<a>built Mon 10</a>
