<p>We meet at noon. <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text" lead="1">
<xd:ours>Bring a coat.</xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs>Lunch is free.</xd:theirs>
<xd:suggested reason="additions" take="both"/>
</xd:conflict></p>
