<r>
  <step>100</step>
  <default><step>150</step></default>
  <step>200</step>
</r>
