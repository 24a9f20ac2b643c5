<log>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" message="in all three versions each `entry` here has its own `@seq`; after the merge, two have &quot;4&quot;" lead="3" group="1">
<xd:ours did='added `entry` "returned damaged"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `entry` "invoice paid"'><entry seq="4">invoice paid</entry></xd:theirs>
</xd:conflict>
  <entry seq="1">made</entry>
  <entry seq="2">sold</entry>
  <entry seq="3">sent</entry>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" message="in all three versions each `entry` here has its own `@seq`; after the merge, two have &quot;4&quot;" lead="3" group="1">
<xd:ours did='added `entry` "returned damaged"'><entry seq="4">returned damaged</entry></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `entry` "invoice paid"' absent="true"/>
</xd:conflict>
</log>
