<xd:doc xmlns:xd="urn:other">one</xd:doc>
