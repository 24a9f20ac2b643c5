<prog>
<do op="open"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="1" group="1">
<xd:ours did='added `do` "flush"'><do op="flush"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict>
<do op="read"/>
<do op="write"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="1" group="1">
<xd:ours did='added `do` "flush"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><do op="flush"/></xd:theirs>
</xd:conflict>
<do op="close"/>
</prog>
