<task id="t">
  <taskbody>
    <steps>
      <step><cmd>Open it.</cmd></step>
      <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="order" lead="7">
<xd:ours did='added `step` "Back up."'><step><cmd>Back up.</cmd></step></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `step` "Erase everything."'><step><cmd>Erase everything.</cmd></step></xd:theirs>
<xd:suggested reason="additions" take="both"/>
</xd:conflict>
    </steps>
  </taskbody>
</task>
