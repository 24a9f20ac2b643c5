<r>
 <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><box name="b">
  <x>1</x>
  <y>7</y>
  <z>3</z>
 </box></xd:ours>
<xd:base><box name="a">
  <x>1</x>
  <y>2</y>
  <z>3</z>
 </box></xd:base>
=======
<xd:theirs><box name="a">
  <x>1</x>
  <y>2</y>
 </box></xd:theirs>
</xd:conflict>
</r>
