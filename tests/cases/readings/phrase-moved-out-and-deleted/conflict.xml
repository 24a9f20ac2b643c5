<d><p>We ship to France, <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" lead="1" group="1">
<xd:ours absent="true"/>
<xd:base>to all of the Nordic countries and the Baltic states,</xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict> and to Spain.</p><p>We bill in Italy, <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" lead="1" group="1">
<xd:ours>to all of the Nordic countries and the Baltic states,</xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict> and in Malta.</p></d>
