<project>
<target name="init"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions, `@depends` names one `target` by its `@name`; after the merge, &quot;gen&quot; names none" lead="1" group="1">
<xd:ours did='deleted `target` "gen"' absent="true"/>
<xd:base><target name="gen"/></xd:base>
=======
<xd:theirs did='set `@depends` of `target` "test" to "init,gen,build"'><target name="gen"/></xd:theirs>
</xd:conflict>
<target name="build" depends="init"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions, `@depends` names one `target` by its `@name`; after the merge, &quot;gen&quot; names none" group="1">
<xd:ours did='deleted `target` "gen"'><target name="test" depends="init,build"/></xd:ours>
<xd:base><target name="test" depends="init,build"/></xd:base>
=======
<xd:theirs did='set `@depends` of `target` "test" to "init,gen,build"'><target name="test" depends="init,gen,build"/></xd:theirs>
</xd:conflict>
<target name="dist" depends="build,test"/>
</project>
