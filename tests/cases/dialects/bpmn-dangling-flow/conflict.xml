<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" id="D">
  <process id="P">
    <startEvent id="start"><outgoing>f1</outgoing></startEvent>
    <task id="check" name="Check"><incoming>f1</incoming></task>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="on its own side, this `@targetRef` names one `task` by its `@id`; after the merge, &quot;archive&quot; names none" lead="5" group="1">
<xd:ours did='deleted `task` "archive"' absent="true"/>
<xd:base><task id="archive" name="Archive"/></xd:base>
=======
<xd:theirs did='added `sequenceFlow` "f2"'><task id="archive" name="Archive"/></xd:theirs>
</xd:conflict>
    <sequenceFlow id="f1" sourceRef="start" targetRef="check"/>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="on its own side, this `@targetRef` names one `task` by its `@id`; after the merge, &quot;archive&quot; names none" lead="5" group="1">
<xd:ours did='deleted `task` "archive"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `sequenceFlow` "f2"'><sequenceFlow id="f2" sourceRef="check" targetRef="archive"/></xd:theirs>
</xd:conflict>
  </process>
</definitions>
