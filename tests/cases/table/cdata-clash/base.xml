<code><![CDATA[
if a < b:
  one()
else:
  two()
]]></code>
