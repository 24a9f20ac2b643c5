<code><![CDATA[
if a < b:
  uno()
else:
  two()
]]></code>
