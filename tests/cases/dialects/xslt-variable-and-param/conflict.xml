<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3">
<xd:ours did='added `xsl:variable` "w"'><xsl:variable name="w" select="1"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `xsl:param` "w"'><xsl:param name="w" select="2"/></xd:theirs>
</xd:conflict>
  <xsl:template match="/"/>
</xsl:stylesheet>
