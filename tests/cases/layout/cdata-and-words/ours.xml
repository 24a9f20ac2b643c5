<p><![CDATA[a < b is true]]></p>
