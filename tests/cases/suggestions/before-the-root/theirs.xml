<!-- Built from src/a.md -->
<r/>
