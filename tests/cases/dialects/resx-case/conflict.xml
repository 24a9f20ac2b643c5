<root>
  <data name="a" xml:space="preserve">
    <value>A</value>
  </data>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3">
<xd:ours did='added `data` "OK"'><data name="OK" xml:space="preserve">
    <value>Okay</value>
  </data></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `data` "Ok"'><data name="Ok" xml:space="preserve">
    <value>Fine</value>
  </data></xd:theirs>
</xd:conflict>
</root>
