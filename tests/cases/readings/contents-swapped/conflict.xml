<r><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='moved `ip` "1.1.1.1" to `deny` "1.1.1.1", moved `ip` "2.2.2.2" to `deny` "1.1.1.1", and made 1 more change'><allow><ip>9.9.9.9</ip></allow></xd:ours>
<xd:base><allow><ip>1.1.1.1</ip><ip>2.2.2.2</ip></allow></xd:base>
=======
<xd:theirs did='set `@log` of `allow` "1.1.1.1" to "no"'><allow log="no"><ip>1.1.1.1</ip><ip>2.2.2.2</ip></allow></xd:theirs>
</xd:conflict><deny><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='moved `ip` "1.1.1.1" to `deny` "1.1.1.1", moved `ip` "2.2.2.2" to `deny` "1.1.1.1", and made 1 more change'><ip>1.1.1.1</ip><ip>2.2.2.2</ip></xd:ours>
<xd:base><ip>9.9.9.9</ip></xd:base>
=======
<xd:theirs did='set `@log` of `allow` "1.1.1.1" to "no"'><ip>9.9.9.9</ip></xd:theirs>
</xd:conflict></deny></r>
