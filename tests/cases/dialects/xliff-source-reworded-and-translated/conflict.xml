<xliff>
  <file original="a">
    <body>
      <trans-unit id="1">
        <source><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="coupled" group="1">
<xd:ours>Delete the file</xd:ours>
<xd:base>Save the file</xd:base>
=======
<xd:theirs>Save the file</xd:theirs>
</xd:conflict></source>
        <target><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="coupled" group="1">
<xd:ours>Sichern</xd:ours>
<xd:base>Sichern</xd:base>
=======
<xd:theirs>Datei sichern</xd:theirs>
</xd:conflict></target>
      </trans-unit>
    </body>
  </file>
</xliff>
