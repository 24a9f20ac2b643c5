<xliff version="1.2"><file original="a"><body>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="coupled">
<xd:ours did='set `@approved` of `trans-unit` "1" to "yes"'><trans-unit id="1" approved="yes">
    <source>A</source>
    <target>Ah</target>
  </trans-unit></xd:ours>
<xd:base><trans-unit id="1">
    <source>A</source>
    <target>Ah</target>
  </trans-unit></xd:base>
=======
<xd:theirs did='changed "A" to "Delete all"'><trans-unit id="1">
    <source>Delete all</source>
    <target>Ah</target>
  </trans-unit></xd:theirs>
</xd:conflict>
</body></file></xliff>
