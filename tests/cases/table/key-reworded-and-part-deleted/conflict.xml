<TS version="2.1">
<context>
  <name>Main</name>
  <message><source>Open</source><translation>Öffnen</translation></message>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='replaced `message` "Save the file now" with `message` "Save the file later"'><message><source>Save the file later</source><translation>Nachher speichern</translation></message></xd:ours>
<xd:base><message><source>Save the file now</source><translation>Jetzt sichern</translation></message></xd:base>
=======
<xd:theirs did='deleted `translation` "Jetzt sichern"'><message><source>Save the file now</source></message></xd:theirs>
<xd:suggested reason="reading" take="ours"/>
</xd:conflict>
</context>
</TS>
