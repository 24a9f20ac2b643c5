<?xml version="1.0"?>
<!-- Proof -->
<doc>
  <box a="&lt;3" b="2" z="0" />
  <p>We meet on Thursday at noon.</p>
  <hint>Some words that stay.</hint>
  <records>
    <r id="a"/>
    <r id="b">2</r>
  </records>
  <list>
    <e id="1"/>
    <e id="2"/>
    <e id="3"/>
    <e id="4"/>
    <m id="m"/>
  </list>
</doc>
