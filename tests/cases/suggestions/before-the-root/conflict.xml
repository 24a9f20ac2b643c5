<!-- Built from lib/a.txt -->
<r><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text" place="before-root" index="0">
<xd:ours closes="/&gt;"><!-- Built from lib/a.txt --></xd:ours>
<xd:base closes="/&gt;"><!-- Built from src/a.txt --></xd:base>
=======
<xd:theirs closes="/&gt;"><!-- Built from src/a.md --></xd:theirs>
<xd:suggested reason="finer"><!-- Built from lib/a.md --></xd:suggested>
</xd:conflict></r>
