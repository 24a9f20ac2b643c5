<code><![CDATA[
	one();
	ten();
	six();
]]></code>
