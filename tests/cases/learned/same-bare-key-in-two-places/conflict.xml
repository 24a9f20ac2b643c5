<prog>
<do op="open"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="1" group="1">
<xd:ours><do op="flush"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>
<do op="read"/>
<do op="write"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="1" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><do op="flush"/></xd:theirs>
</xd:conflict>
<do op="close"/>
</prog>
