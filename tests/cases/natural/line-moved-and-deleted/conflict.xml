<script>
open(config);
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" group="1">
<xd:ours did='added "drop(db, true);" and deleted "drop(db, true);"' absent="true"/>
<xd:base>drop(db, true);
</xd:base>
=======
<xd:theirs did='deleted "drop(db, true);"' absent="true"/>
</xd:conflict>load(db);
run(db);
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" group="1">
<xd:ours did='added "drop(db, true);" and deleted "drop(db, true);"'>drop(db, true);
</xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='deleted "drop(db, true);"' absent="true"/>
</xd:conflict></script>
