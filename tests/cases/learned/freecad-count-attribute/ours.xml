<?xml version="1.0" encoding="UTF-8"?>
<Document SchemaVersion="4">
  <Properties Count="3">
    <Property name="Height" type="App::PropertyFloat">
      <Float value="5"/>
    </Property>
    <Property name="Width" type="App::PropertyFloat">
      <Float value="8"/>
    </Property>
    <Property name="Wall" type="App::PropertyFloat">
      <Float value="2"/>
    </Property>
  </Properties>
</Document>
