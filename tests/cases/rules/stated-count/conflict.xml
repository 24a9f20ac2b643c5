<r n="2">
  <a k="y"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="rule" message="in all three versions `@n` counts the children here; after the merge it says 2, but their number is 3" lead="3">
<xd:ours><b id="p"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><c id="q"/></xd:theirs>
</xd:conflict>
</r>
