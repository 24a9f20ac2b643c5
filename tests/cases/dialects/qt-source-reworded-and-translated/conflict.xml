<TS>
  <context>
    <name>Main</name>
    <message>
      <location filename="a.cpp" line="10"/>
      <source><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='changed "Save" to "Delete"'>Delete the file</xd:ours>
<xd:base>Save the file</xd:base>
=======
<xd:theirs did='removed `@type` from `translation` "unfinished" and added "Sichern"'>Save the file</xd:theirs>
</xd:conflict></source>
      <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='changed "Save" to "Delete"'><translation type="unfinished"></translation></xd:ours>
<xd:base><translation type="unfinished"></translation></xd:base>
=======
<xd:theirs did='removed `@type` from `translation` "unfinished" and added "Sichern"'><translation>Sichern</translation></xd:theirs>
</xd:conflict>
    </message>
  </context>
</TS>
