<resources>
  <string name="a">A</string>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3">
<xd:ours did='added `dimen` "gap"'><dimen name="gap">4dp</dimen></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `item` "gap"'><item name="gap" type="dimen">8dp</item></xd:theirs>
</xd:conflict>
</resources>
