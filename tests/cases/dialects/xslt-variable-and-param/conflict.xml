<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="3">
<xd:ours><xsl:variable name="w" select="1"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><xsl:param name="w" select="2"/></xd:theirs>
</xd:conflict>
  <xsl:template match="/"/>
</xsl:stylesheet>
