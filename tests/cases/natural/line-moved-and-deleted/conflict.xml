<script>
open(config);
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" group="1">
<xd:ours absent="true"/>
<xd:base>drop(db, true);
</xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict>load(db);
run(db);
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" group="1">
<xd:ours>drop(db, true);
</xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict></script>
