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
 </objectgroup>
 <objectgroup id="3" name="Pickups">
  <object id="2" name="coin" x="48" y="16"/>
  <object id="3" name="lantern" x="80" y="48"/>
 </objectgroup>
</map>
