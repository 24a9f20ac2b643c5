<project>
<modelVersion>4.0.0</modelVersion>
<build><plugins><plugin><artifactId>c</artifactId><configuration>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="1">
<xd:ours did='added `args` "--add-opens"'><args><arg>--add-opens</arg><arg>java.base/a</arg></args></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><args><arg>--add-opens</arg><arg>java.base/b</arg></args></xd:theirs>
</xd:conflict>
</configuration></plugin></plugins></build>
</project>
