<r xmlns:b="urn:a" xmlns:a="urn:a">
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><input a:w="1" a:h="2" a:hint="name"/>
  <field a:w="7" a:h="8" a:hint="town"/></xd:ours>
<xd:base><field a:w="1" a:h="2" a:hint="name"/></xd:base>
=======
<xd:theirs><field b:w="1" b:h="2" b:hint="name" required="yes"/></xd:theirs>
</xd:conflict>
</r>
