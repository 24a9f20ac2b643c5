<r>
  <t id="a"><n>1</n></t>
  <t id="b"><n>2</n></t>
  <t id="c"><s>law</s><n>3</n></t>
</r>
