<map>
  <topicref href="intro.dita"/>
  <topicref href="setup.dita">
    <topicref href="plug.dita"/>
    <topicref href="fill.dita"/>
    <topicref href="lid.dita"/>
    <topicref href="base.dita"/>
  </topicref>
</map>
