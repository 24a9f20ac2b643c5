<TS version="2.1">
<context>
  <name>Main</name>
  <message><source>Open</source><translation>Öffnen</translation></message>
  <message><source>Save the file now</source><translation>Jetzt sichern</translation></message>
</context>
</TS>
