<resources>
  <string name="a">A</string>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="3">
<xd:ours><dimen name="gap">4dp</dimen></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><item name="gap" type="dimen">8dp</item></xd:theirs>
</xd:conflict>
</resources>
