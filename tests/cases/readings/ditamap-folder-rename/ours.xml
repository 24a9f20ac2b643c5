<map>
  <topicref href="intro.dita"/>
  <topicref href="start/setup.dita">
    <topicref href="start/plug.dita"/>
    <topicref href="start/lid.dita"/>
    <topicref href="start/base.dita"/>
  </topicref>
</map>
