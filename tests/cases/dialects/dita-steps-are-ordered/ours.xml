<task id="t">
  <taskbody>
    <steps>
      <step><cmd>Open it.</cmd></step>
      <step><cmd>Back up.</cmd></step>
    </steps>
  </taskbody>
</task>
