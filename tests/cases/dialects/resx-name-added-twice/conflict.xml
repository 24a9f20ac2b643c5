<root>
  <resheader name="version"><value>2.0</value></resheader>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `data` "n"'><data name="n" xml:space="preserve">
    <value>Yes</value>
  </data></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict>
  <data name="a" xml:space="preserve">
    <value>1</value>
  </data>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `data` "n"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><data name="n" xml:space="preserve">
    <value>OK</value>
  </data></xd:theirs>
</xd:conflict>
</root>
