<cfg><s data="XXJDREVGR0hJSktM
TU5PUFFSU1RVVldY
WVphYmNkZWZnaGlq
a2xtbm9wcXJzdHV2"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="data">
<xd:ours closes="/&gt;" escaped="true">XXJDREVGR0hJSktM
TU5PUFFSU1RVVldY
WVphYmNkZWZnaGlq
a2xtbm9wcXJzdHV2</xd:ours>
<xd:base closes="/&gt;" escaped="true">QUJDREVGR0hJSktM
TU5PUFFSU1RVVldY
WVphYmNkZWZnaGlq
a2xtbm9wcXJzdHV2</xd:base>
=======
<xd:theirs closes="/&gt;" escaped="true">QUJDREVGR0hJSktM
TU5PUFFSU1RVVldY
WVphYmNkZWZnaGlq
a2xtbm9wcXJzdHYY</xd:theirs>
<xd:suggested reason="finer" escaped="true">XXJDREVGR0hJSktM
TU5PUFFSU1RVVldY
WVphYmNkZWZnaGlq
a2xtbm9wcXJzdHYY</xd:suggested>
</xd:conflict></s></cfg>
