<task id="t">
  <taskbody>
    <steps>
      <step><cmd>Open it.</cmd></step>
    </steps>
  </taskbody>
</task>
