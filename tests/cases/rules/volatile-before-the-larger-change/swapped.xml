<a>built Tue 11</a>
