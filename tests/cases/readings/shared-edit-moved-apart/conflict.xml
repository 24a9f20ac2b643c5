<r>
  <t id="a"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='added `s` "law" and deleted `s` "rule"' absent="true"/>
<xd:base><s>rule</s></xd:base>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict><n>1</n></t>
  <t id="b"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='added `s` "law" and deleted `s` "rule"'><s>law</s></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict><n>2</n></t>
  <t id="c"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='added `s` "law" and deleted `s` "rule"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><s>law</s></xd:theirs>
</xd:conflict><n>3</n></t>
</r>
