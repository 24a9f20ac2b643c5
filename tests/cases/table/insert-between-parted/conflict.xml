<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="place" lead="3" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><item>damson</item></xd:theirs>
</xd:conflict>
  <item>zucchini</item>
  <item>apple</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="place" lead="3" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><item>elder</item></xd:theirs>
</xd:conflict>
  <item>banana</item>
  <item>cherry</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="place" lead="3" group="1">
<xd:ours><item>damson</item>
  <item>xigua</item>
  <item>elder</item></xd:ours>
<xd:base><item>damson</item>
  <item>elder</item></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict>
  <item>yuzu</item>
</list>
