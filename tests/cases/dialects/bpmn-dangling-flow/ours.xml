<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" id="D">
  <process id="P">
    <startEvent id="start"><outgoing>f1</outgoing></startEvent>
    <task id="check" name="Check"><incoming>f1</incoming></task>
    <sequenceFlow id="f1" sourceRef="start" targetRef="check"/>
  </process>
</definitions>
