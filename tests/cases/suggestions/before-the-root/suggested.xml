<!-- Built from lib/a.md -->
<r/>
