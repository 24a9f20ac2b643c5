<?xml version="1.0" encoding="UTF-8"?>
<plan:Project xmi:version="2.0" xmlns:xmi="http://www.omg.org/XMI" xmlns:plan="urn:plan" title="Garden">
  <tasks title="Dig" owner="//@people.2"/>
  <tasks title="Sow" owner="//@people.1"/>
  <people name="Crane"/>
  <people name="Ibis"/>
  <people name="Wren"/>
</plan:Project>
