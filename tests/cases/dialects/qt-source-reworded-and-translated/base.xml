<TS>
  <context>
    <name>Main</name>
    <message>
      <location filename="a.cpp" line="10"/>
      <source>Save the file</source>
      <translation type="unfinished"></translation>
    </message>
  </context>
</TS>
