<code><![CDATA[
if a < b:
  uno()
else:
  dos()
]]></code>
