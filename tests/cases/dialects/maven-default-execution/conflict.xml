<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>g</groupId>
  <artifactId>app</artifactId>
  <version>1</version>
  <build><plugins><plugin><artifactId>p</artifactId><executions>
   <execution><id>a</id></execution>
   <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="4">
<xd:ours><execution><goals><goal>jar</goal></goals></execution></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><execution><phase>verify</phase><configuration><x>1</x></configuration></execution></xd:theirs>
</xd:conflict>
  </executions></plugin></plugins></build>
</project>
