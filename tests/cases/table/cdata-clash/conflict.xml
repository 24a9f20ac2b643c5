<code><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours><![CDATA[
if a < b:
  uno()
else:
  two()
]]></xd:ours>
<xd:base><![CDATA[
if a < b:
  one()
else:
  two()
]]></xd:base>
=======
<xd:theirs><![CDATA[
if a < b:
  eins()
else:
  two()
]]></xd:theirs>
</xd:conflict></code>
