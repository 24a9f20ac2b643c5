<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='set `@name` of `host` "a" to "z"'><host name="z" port="80" tls="no"/></xd:ours>
<xd:base><host name="a" port="80" tls="no"/></xd:base>
=======
<xd:theirs did='set `@port` of it to "81"'><host name="a" port="81" tls="no"/></xd:theirs>
<xd:suggested reason="reading"><host name="z" port="81" tls="no"/></xd:suggested>
</xd:conflict>
  <host name="b" port="1"/>
</list>
