<root>
  <data name="a" xml:space="preserve">
    <value>A</value>
  </data>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="3">
<xd:ours><data name="OK" xml:space="preserve">
    <value>Okay</value>
  </data></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><data name="Ok" xml:space="preserve">
    <value>Fine</value>
  </data></xd:theirs>
</xd:conflict>
</root>
