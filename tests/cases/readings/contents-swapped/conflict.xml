<r><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours><allow><ip>9.9.9.9</ip></allow></xd:ours>
<xd:base><allow><ip>1.1.1.1</ip><ip>2.2.2.2</ip></allow></xd:base>
=======
<xd:theirs><allow log="no"><ip>1.1.1.1</ip><ip>2.2.2.2</ip></allow></xd:theirs>
</xd:conflict><deny><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours><ip>1.1.1.1</ip><ip>2.2.2.2</ip></xd:ours>
<xd:base><ip>9.9.9.9</ip></xd:base>
=======
<xd:theirs><ip>9.9.9.9</ip></xd:theirs>
</xd:conflict></deny></r>
