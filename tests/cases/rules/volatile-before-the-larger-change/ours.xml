<a>built Tue 10</a>
