<!-- Built from lib/a.txt -->
<r/>
