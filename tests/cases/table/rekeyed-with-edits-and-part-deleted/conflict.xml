<r>
 <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='replaced `box` "a" with `box` "b"'><box name="b">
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
<xd:theirs did='deleted `z` "3"'><box name="a">
  <x>1</x>
  <y>2</y>
 </box></xd:theirs>
<xd:suggested reason="reading" take="ours"/>
</xd:conflict>
</r>
