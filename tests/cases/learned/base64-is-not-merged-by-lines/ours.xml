<cfg><s data="XXJDREVGR0hJSktM
TU5PUFFSU1RVVldY
WVphYmNkZWZnaGlq
a2xtbm9wcXJzdHV2"/></cfg>
