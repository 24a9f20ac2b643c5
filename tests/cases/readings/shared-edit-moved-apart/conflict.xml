<r>
  <t id="a"><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours absent="true"/>
<xd:base><s>rule</s></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict><n>1</n></t>
  <t id="b"><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours><s>law</s></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict><n>2</n></t>
  <t id="c"><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><s>law</s></xd:theirs>
</xd:conflict><n>3</n></t>
</r>
