<?xml version="1.0" encoding="UTF-8"?>
<bpmn:definitions xmlns:bpmn="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:bpmndi="http://www.omg.org/spec/BPMN/20100524/DI" xmlns:dc="http://www.omg.org/spec/DD/20100524/DC" xmlns:zeebe="http://camunda.org/schema/zeebe/1.0" id="Defs_1">
  <bpmn:process id="Repair" isExecutable="true">
    <bpmn:serviceTask id="Agent" name="Answer">
      <bpmn:extensionElements>
        <zeebe:ioMapping>
          <zeebe:input source="=&#34;You answer questions for a bicycle shop.&#10;Keep each reply under three sentences.&#10;Never quote a price that is not in the catalogue.&#10;If a part is out of stock, offer the nearest match.&#10;Sign off with the name of the mechanic.&#10;Do not discuss other shops.&#34;" target="data.systemPrompt" />
        </zeebe:ioMapping>
      </bpmn:extensionElements>
    </bpmn:serviceTask>
  </bpmn:process>
</bpmn:definitions>
