<task id="t">
  <taskbody>
    <steps>
      <step><cmd>Open it.</cmd></step>
      <step><cmd>Erase everything.</cmd></step>
    </steps>
  </taskbody>
</task>
