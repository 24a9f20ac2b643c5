<hosts>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='set `@name` of `host` "a" to "z"'><host name="z" port="80"/></xd:ours>
<xd:base><host name="a" port="80"/></xd:base>
=======
<xd:theirs did='set `@port` of it to "81"'><host name="a" port="81"/></xd:theirs>
<xd:suggested reason="reading"><host name="z" port="81"/></xd:suggested>
</xd:conflict>
</hosts>
