<article xmlns="http://docbook.org/ns/docbook">
  <procedure>
    <step><para>Open it.</para></step>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="order" lead="5">
<xd:ours><step><para>Back up.</para></step></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><step><para>Erase everything.</para></step></xd:theirs>
</xd:conflict>
  </procedure>
</article>
