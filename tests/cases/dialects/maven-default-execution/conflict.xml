<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>g</groupId>
  <artifactId>app</artifactId>
  <version>1</version>
  <build><plugins><plugin><artifactId>p</artifactId><executions>
   <execution><id>a</id></execution>
   <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="4">
<xd:ours did='added `execution` "jar"'><execution><goals><goal>jar</goal></goals></execution></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `execution` "verify"'><execution><phase>verify</phase><configuration><x>1</x></configuration></execution></xd:theirs>
</xd:conflict>
  </executions></plugin></plugins></build>
</project>
