<code><![CDATA[
if a < b:
  one()
else:
  dos()
]]></code>
