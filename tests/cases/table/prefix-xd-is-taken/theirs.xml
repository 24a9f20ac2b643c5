<xd:doc xmlns:xd="urn:other">six</xd:doc>
