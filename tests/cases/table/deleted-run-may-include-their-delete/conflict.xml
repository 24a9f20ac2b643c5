<list>
  <separator/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><action label="Print"/>
  <separator/></xd:ours>
<xd:base><separator/>
  <action label="Print"/>
  <separator/></xd:base>
=======
<xd:theirs><separator/></xd:theirs>
</xd:conflict>
  <separator/>
</list>
