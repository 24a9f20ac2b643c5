<map>
  <topicref href="intro.dita"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="delete">
<xd:ours did='replaced `topicref` "setup.dita" with `topicref` "start/setup.dita"'><topicref href="start/setup.dita">
    <topicref href="start/plug.dita"/>
    <topicref href="start/lid.dita"/>
    <topicref href="start/base.dita"/>
  </topicref></xd:ours>
<xd:base><topicref href="setup.dita">
    <topicref href="plug.dita"/>
    <topicref href="lid.dita"/>
    <topicref href="base.dita"/>
  </topicref></xd:base>
=======
<xd:theirs did='added `topicref` "fill.dita"'><topicref href="setup.dita">
    <topicref href="plug.dita"/>
    <topicref href="fill.dita"/>
    <topicref href="lid.dita"/>
    <topicref href="base.dita"/>
  </topicref></xd:theirs>
</xd:conflict>
</map>
