<r>
  <t id="a"><n>1</n></t>
  <t id="b"><s>law</s><n>2</n></t>
  <t id="c"><n>3</n></t>
</r>
