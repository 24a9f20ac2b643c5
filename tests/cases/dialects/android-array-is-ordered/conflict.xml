<resources>
  <string-array name="s">
    <item>apple</item>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="order" lead="5">
<xd:ours><item>xigua</item></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><item>yuzu</item></xd:theirs>
</xd:conflict>
  </string-array>
</resources>
