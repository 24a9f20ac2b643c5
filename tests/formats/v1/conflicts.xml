<?xml version="1.0"?>
<!-- Final -->
<doc><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="text" place="before-root" index="1">
<xd:ours>
<!-- Final --></xd:ours>
<xd:base>
<!-- Draft --></xd:base>
=======
<xd:theirs>
<!-- Proof --></xd:theirs>
</xd:conflict>
  <box a="2" z="0"><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="attribute" name="a">
<xd:ours closes=" /&gt;" escaped="true">2</xd:ours>
<xd:base closes=" /&gt;" escaped="true">1</xd:base>
=======
<xd:theirs closes=" /&gt;" escaped="true">&amp;lt;3</xd:theirs>
</xd:conflict><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="attribute" name="b" after="a">
<xd:ours closes=" /&gt;" absent="true"/>
<xd:base closes=" /&gt;" escaped="true">1</xd:base>
=======
<xd:theirs closes=" /&gt;" escaped="true">2</xd:theirs>
</xd:conflict></box>
  <p>We meet on <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="text">
<xd:ours>Saturday</xd:ours>
<xd:base>Friday</xd:base>
=======
<xd:theirs>Thursday</xd:theirs>
</xd:conflict> at noon.</p>
  <tip><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="name">
<xd:ours escaped="true">tip</xd:ours>
<xd:base escaped="true">note</xd:base>
=======
<xd:theirs escaped="true">hint</xd:theirs>
</xd:conflict>Some words that stay.</tip>
  <records>
    <r id="a"/>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="delete" lead="5">
<xd:ours absent="true"/>
<xd:base><r id="b">1</r></xd:base>
=======
<xd:theirs><r id="b">2</r></xd:theirs>
</xd:conflict>
  </records>
  <list>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" lead="5" group="1">
<xd:ours absent="true"/>
<xd:base><m id="m"/></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict>
    <e id="1"/>
    <e id="2"/>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" lead="5" group="1">
<xd:ours><m id="m"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>
    <e id="3"/>
    <e id="4"/>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" lead="5" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><m id="m"/></xd:theirs>
</xd:conflict>
  </list>
</doc>
