<?xml version="1.0"?>
<!-- Draft -->
<doc>
  <box a="1" b="1" z="0" />
  <p>We meet on Friday at noon.</p>
  <note>Some words that stay.</note>
  <records>
    <r id="a"/>
    <r id="b">1</r>
  </records>
  <list>
    <m id="m"/>
    <e id="1"/>
    <e id="2"/>
    <e id="3"/>
    <e id="4"/>
  </list>
</doc>
