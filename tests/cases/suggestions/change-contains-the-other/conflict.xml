<p>The colour is <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>blue</xd:ours>
<xd:base>grey</xd:base>
=======
<xd:theirs>dark blue</xd:theirs>
<xd:suggested reason="contains" take="theirs"/>
</xd:conflict> today.</p>
