<TS>
  <context>
    <name>Main</name>
    <message>
      <location filename="a.cpp" line="12"/>
      <source>Save the file</source>
      <translation type="unfinished"></translation>
    </message>
  </context>
</TS>
