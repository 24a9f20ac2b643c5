<project>
  <modelVersion>4.0.0</modelVersion>
  <version>1.0</version>
  <dependencies>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="5" group="1">
<xd:ours did='added `dependency` "n"'><dependency>
      <groupId>org.x</groupId>
      <artifactId>n</artifactId>
      <version>1</version>
    </dependency></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict>
    <dependency>
      <groupId>org.x</groupId>
      <artifactId>a</artifactId>
      <version>1</version>
    </dependency>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="5" group="1">
<xd:ours did='added `dependency` "n"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><dependency>
      <groupId>org.x</groupId>
      <artifactId>n</artifactId>
      <version>2</version>
    </dependency></xd:theirs>
</xd:conflict>
  </dependencies>
</project>
