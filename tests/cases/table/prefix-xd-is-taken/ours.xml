<xd:doc xmlns:xd="urn:other">two</xd:doc>
