<?xml version="1.0"?>
<!-- Final -->
<doc>
  <box a="2" z="0" />
  <p>We meet on Saturday at noon.</p>
  <tip>Some words that stay.</tip>
  <records>
    <r id="a"/>
  </records>
  <list>
    <e id="1"/>
    <e id="2"/>
    <m id="m"/>
    <e id="3"/>
    <e id="4"/>
  </list>
</doc>
