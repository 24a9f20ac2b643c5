<task id="t">
  <taskbody>
    <steps>
      <step><cmd>Open it.</cmd></step>
      <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="order" lead="7">
<xd:ours><step><cmd>Back up.</cmd></step></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><step><cmd>Erase everything.</cmd></step></xd:theirs>
</xd:conflict>
    </steps>
  </taskbody>
</task>
