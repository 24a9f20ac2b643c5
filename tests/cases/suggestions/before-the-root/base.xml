<!-- Built from src/a.txt -->
<r/>
