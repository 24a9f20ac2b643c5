<?xml version="1.0" encoding="UTF-8"?>
<map version="1.10" tiledversion="1.11.0" orientation="orthogonal" width="6" height="8" tilewidth="16" tileheight="16" nextlayerid="4" nextobjectid="4">
 <tileset firstgid="1" source="cave.tsx"/>
 <layer id="1" name="Ground" width="6" height="8">
  <data encoding="csv">
1,1,1,1,1,1,
0,0,0,0,0,0,
0,0,0,0,0,0,
0,0,0,0,0,0,
0,0,0,0,0,0,
0,0,0,0,0,0,
0,0,0,0,0,0,
1,1,1,1,1,1
</data>
 </layer>
 <objectgroup id="2" name="Enemies">
  <object id="1" name="bat" x="16" y="32"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `object` "3"'><object id="3" name="slime" x="64" y="64"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict>
 </objectgroup>
 <objectgroup id="3" name="Pickups">
  <object id="2" name="coin" x="48" y="16"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `object` "3"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><object id="3" name="lantern" x="80" y="48"/></xd:theirs>
</xd:conflict>
 </objectgroup>
</map>
