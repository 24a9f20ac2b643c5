<project>
  <modelVersion>4.0.0</modelVersion>
  <version><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>1.1</xd:ours>
<xd:base>1.0</xd:base>
=======
<xd:theirs>2.0</xd:theirs>
<xd:suggested reason="version" take="theirs"/>
</xd:conflict></version>
  <dependencies>
    <dependency>
      <groupId>org.x</groupId>
      <artifactId>a</artifactId>
      <version>1</version>
    </dependency>
  </dependencies>
</project>
