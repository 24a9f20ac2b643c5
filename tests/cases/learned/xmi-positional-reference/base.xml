<?xml version="1.0" encoding="UTF-8"?>
<plan:Project xmi:version="2.0" xmlns:xmi="http://www.omg.org/XMI" xmlns:plan="urn:plan" title="Garden">
  <tasks title="Dig" owner="//@people.1"/>
  <tasks title="Sow" owner="//@people.0"/>
  <people name="Ibis"/>
  <people name="Wren"/>
</plan:Project>
