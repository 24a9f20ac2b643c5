<code><![CDATA[
if a < b:
  eins()
else:
  two()
]]></code>
