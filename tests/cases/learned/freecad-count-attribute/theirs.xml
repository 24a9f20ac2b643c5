<?xml version="1.0" encoding="UTF-8"?>
<Document SchemaVersion="4">
  <Properties Count="3">
    <Property name="Height" type="App::PropertyFloat">
      <Float value="5"/>
    </Property>
    <Property name="Width" type="App::PropertyFloat">
      <Float value="8"/>
    </Property>
    <Property name="Bevel" type="App::PropertyFloat">
      <Float value="1"/>
    </Property>
  </Properties>
</Document>
