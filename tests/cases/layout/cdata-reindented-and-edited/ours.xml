<code><![CDATA[
	one();
	two();
	six();
]]></code>
