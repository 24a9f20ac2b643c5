<xliff>
  <file original="a">
    <body>
      <trans-unit id="1">
        <source><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="coupled" group="1">
<xd:ours did='changed "Save" to "Delete"'>Delete the file</xd:ours>
<xd:base>Save the file</xd:base>
=======
<xd:theirs did='changed "Sichern" to "Datei sichern"'>Save the file</xd:theirs>
<xd:suggested reason="reading" take="ours"/>
</xd:conflict></source>
        <target><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="coupled" group="1">
<xd:ours did='changed "Save" to "Delete"'>Sichern</xd:ours>
<xd:base>Sichern</xd:base>
=======
<xd:theirs did='changed "Sichern" to "Datei sichern"'>Datei sichern</xd:theirs>
<xd:suggested reason="reading" take="theirs"/>
</xd:conflict></target>
      </trans-unit>
    </body>
  </file>
</xliff>
