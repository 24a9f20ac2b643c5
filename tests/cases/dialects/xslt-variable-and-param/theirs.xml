<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:param name="w" select="2"/>
  <xsl:template match="/"/>
</xsl:stylesheet>
