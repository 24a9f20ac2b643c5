<enum>
<v name="R" value="10"/>
<v name="W" value="20"/>
<v name="X" value="30"/>
<v name="D" value="40"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" message="in all three versions `@value` numbers the elements here; both sides took the next number, &quot;50&quot;" lead="1">
<xd:ours did='added `v` "A"'><v name="A" value="50"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `v` "B"'><v name="B" value="50"/></xd:theirs>
</xd:conflict>
</enum>
