<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>g</groupId>
  <artifactId>app</artifactId>
  <version>1</version>
  <dependencies>
    <dependency><groupId>g</groupId><artifactId>core</artifactId><version>1</version></dependency>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="5">
<xd:ours did='added `dependency` "log"'><dependency><groupId>g</groupId><artifactId>log</artifactId><version>1</version></dependency></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><dependency><groupId>g</groupId><artifactId>log</artifactId><version>2</version><type>jar</type></dependency></xd:theirs>
</xd:conflict>
  </dependencies>
</project>
