<TS>
  <context>
    <name>Main</name>
    <message>
      <location filename="a.cpp" line="15"/>
      <source>Save the file</source>
      <translation>Sichern</translation>
    </message>
  </context>
</TS>
