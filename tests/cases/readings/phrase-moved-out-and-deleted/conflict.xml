<d><p>We ship to France, <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="1" group="1">
<xd:ours did='added "to all of the Nordic countries and the Baltic states," and deleted "to all of the Nordic countries and the Baltic states,"' absent="true"/>
<xd:base>to all of the Nordic countries and the Baltic states,</xd:base>
=======
<xd:theirs did='deleted "to all of the Nordic countries and the Baltic states,"' absent="true"/>
</xd:conflict> and to Spain.</p><p>We bill in Italy, <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="1" group="1">
<xd:ours did='added "to all of the Nordic countries and the Baltic states," and deleted "to all of the Nordic countries and the Baltic states,"'>to all of the Nordic countries and the Baltic states,</xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='deleted "to all of the Nordic countries and the Baltic states,"' absent="true"/>
</xd:conflict> and in Malta.</p></d>
