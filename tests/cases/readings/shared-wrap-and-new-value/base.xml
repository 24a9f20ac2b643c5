<r>
  <step>100</step>
  <step>150</step>
  <step>200</step>
</r>
