<?xml version="1.0" encoding="UTF-8"?>
<plan:Project xmi:version="2.0" xmlns:xmi="http://www.omg.org/XMI" xmlns:plan="urn:plan" title="Garden">
  <tasks title="Dig" owner="//@people.2"/>
  <tasks title="Sow" owner="//@people.1"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="&quot;//@people.1&quot; picks a `people` by its position, and the other side changed which one stands there" lead="3">
<xd:ours did='added `people` "Crane"'><people name="Crane"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `tasks` "Water"'><tasks title="Water" owner="//@people.1"/></xd:theirs>
</xd:conflict>
  <people name="Ibis"/>
  <people name="Wren"/>
</plan:Project>
