<article xmlns="http://docbook.org/ns/docbook">
  <procedure>
    <step><para>Open it.</para></step>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="order" lead="5">
<xd:ours did='added `step` "Back up."'><step><para>Back up.</para></step></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `step` "Erase everything."'><step><para>Erase everything.</para></step></xd:theirs>
<xd:suggested reason="additions" take="both"/>
</xd:conflict>
  </procedure>
</article>
