<?xml version="1.0" encoding="UTF-8"?>
<Document SchemaVersion="4">
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions `@Count` counts the children here; after the merge it says 3, but their number is 4">
<xd:ours did='added `Property` "Wall" and set `@Count` of `Properties` to "3"'><Properties Count="3">
    <Property name="Height" type="App::PropertyFloat">
      <Float value="5"/>
    </Property>
    <Property name="Width" type="App::PropertyFloat">
      <Float value="8"/>
    </Property>
    <Property name="Wall" type="App::PropertyFloat">
      <Float value="2"/>
    </Property>
  </Properties></xd:ours>
<xd:base><Properties Count="2">
    <Property name="Height" type="App::PropertyFloat">
      <Float value="5"/>
    </Property>
    <Property name="Width" type="App::PropertyFloat">
      <Float value="8"/>
    </Property>
  </Properties></xd:base>
=======
<xd:theirs did='added `Property` "Bevel" and set `@Count` of `Properties` to "3"'><Properties Count="3">
    <Property name="Height" type="App::PropertyFloat">
      <Float value="5"/>
    </Property>
    <Property name="Width" type="App::PropertyFloat">
      <Float value="8"/>
    </Property>
    <Property name="Bevel" type="App::PropertyFloat">
      <Float value="1"/>
    </Property>
  </Properties></xd:theirs>
<xd:suggested reason="number"><Properties Count="4">
    <Property name="Height" type="App::PropertyFloat">
      <Float value="5"/>
    </Property>
    <Property name="Width" type="App::PropertyFloat">
      <Float value="8"/>
    </Property>
    <Property name="Wall" type="App::PropertyFloat">
      <Float value="2"/>
    </Property>
    <Property name="Bevel" type="App::PropertyFloat">
      <Float value="1"/>
    </Property>
  </Properties></xd:suggested>
</xd:conflict>
</Document>
