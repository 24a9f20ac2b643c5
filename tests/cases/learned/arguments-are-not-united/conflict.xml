<project>
<modelVersion>4.0.0</modelVersion>
<build><plugins><plugin><artifactId>c</artifactId><configuration>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="1">
<xd:ours><args><arg>--add-opens</arg><arg>java.base/a</arg></args></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><args><arg>--add-opens</arg><arg>java.base/b</arg></args></xd:theirs>
</xd:conflict>
</configuration></plugin></plugins></build>
</project>
