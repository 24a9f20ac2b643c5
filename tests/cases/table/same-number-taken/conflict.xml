<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" message="in all three versions no two elements here share their `version`; after the merge, two have &quot;2&quot;" lead="3">
<xd:ours did='added `revision` "2"'><revision><version>2</version><note>fix the index of terms</note></revision></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><revision><version>2</version><note>add a chapter on maps</note></revision></xd:theirs>
</xd:conflict>
  <revision><version>1</version><note>first</note></revision>
</list>
