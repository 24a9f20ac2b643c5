<!-- Copyright 2021 by the makers -->
<doc><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text" place="before-root" index="0">
<xd:ours closes="/&gt;"><!-- Copyright 2021 by the makers --></xd:ours>
<xd:base closes="/&gt;"><!-- Copyright 2020 by the makers --></xd:base>
=======
<xd:theirs closes="/&gt;"><!-- Copyright 2022 by the makers --></xd:theirs>
</xd:conflict></doc>
