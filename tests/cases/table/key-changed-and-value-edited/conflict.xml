<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><host name="z" port="80" tls="no"/></xd:ours>
<xd:base><host name="a" port="80" tls="no"/></xd:base>
=======
<xd:theirs><host name="a" port="81" tls="no"/></xd:theirs>
</xd:conflict>
  <host name="b" port="1"/>
</list>
