<l><q id="1" n="1"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='changed "Where is Lima?" to "Who wrote Hamlet?" and changed "Who wrote Hamlet?" to "Where is Lima?"'>Where is Lima?</xd:ours>
<xd:base>Who wrote Hamlet?</xd:base>
=======
<xd:theirs did='set `@topic` of `q` "2" to "geo"'>Who wrote Hamlet?</xd:theirs>
</xd:conflict></q><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='changed "Where is Lima?" to "Who wrote Hamlet?" and changed "Who wrote Hamlet?" to "Where is Lima?"'><q id="2" n="2">Who wrote Hamlet?</q></xd:ours>
<xd:base><q id="2" n="2">Where is Lima?</q></xd:base>
=======
<xd:theirs did='set `@topic` of `q` "2" to "geo"'><q id="2" n="2" topic="geo">Where is Lima?</q></xd:theirs>
</xd:conflict></l>
