<!DOCTYPE doc [
<!ENTITY a "Alpha">
<!ENTITY b "B">
]>
<doc><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text" place="before-root" index="0">
<xd:ours escaped="true">&lt;!DOCTYPE doc [
&lt;!ENTITY a "Alpha"&gt;
&lt;!ENTITY b "B"&gt;
]&gt;</xd:ours>
<xd:base escaped="true">&lt;!DOCTYPE doc [
&lt;!ENTITY a "A"&gt;
&lt;!ENTITY b "B"&gt;
]&gt;</xd:base>
=======
<xd:theirs escaped="true">&lt;!DOCTYPE doc [
&lt;!ENTITY a "Aleph"&gt;
&lt;!ENTITY b "B"&gt;
]&gt;</xd:theirs>
</xd:conflict>
  <p>one &a; here</p>
</doc>
