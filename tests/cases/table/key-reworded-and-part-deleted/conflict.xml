<TS version="2.1">
<context>
  <name>Main</name>
  <message><source>Open</source><translation>Öffnen</translation></message>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><message><source>Save the file later</source><translation>Nachher speichern</translation></message></xd:ours>
<xd:base><message><source>Save the file now</source><translation>Jetzt sichern</translation></message></xd:base>
=======
<xd:theirs><message><source>Save the file now</source></message></xd:theirs>
</xd:conflict>
</context>
</TS>
