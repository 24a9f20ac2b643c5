<r>
  <t id="a"><s>rule</s><n>1</n></t>
  <t id="b"><n>2</n></t>
  <t id="c"><n>3</n></t>
</r>
