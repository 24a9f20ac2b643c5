<r>
  <step>100</step>
  <default><step>160</step></default>
  <step>200</step>
</r>
