<project>
<modelVersion>4.0.0</modelVersion>
<properties><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="on its own side, this `version` names a property; after the merge, &quot;a.v&quot; names none" group="1">
<xd:ours did='renamed `a.v` "1" to `alpha.v`'><alpha.v>1</alpha.v></xd:ours>
<xd:base><a.v>1</a.v></xd:base>
=======
<xd:theirs did='added `dependency` "a2"'><a.v>1</a.v></xd:theirs>
</xd:conflict><b.v>2</b.v></properties>
<dependencies>
<dependency><artifactId>a</artifactId><version>${alpha.v}</version></dependency>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="on its own side, this `version` names a property; after the merge, &quot;a.v&quot; names none" lead="1" group="1">
<xd:ours did='renamed `a.v` "1" to `alpha.v`' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `dependency` "a2"'><dependency><artifactId>a2</artifactId><version>${a.v}</version></dependency></xd:theirs>
</xd:conflict>
</dependencies>
</project>
