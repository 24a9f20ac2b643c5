<!DOCTYPE doc [
<!ENTITY a "A">
]>
<doc><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="reference" place="before-root" index="0" group="1">
<xd:ours did='deleted "&lt;!ENTITY b "B"&gt;"' escaped="true">&lt;!DOCTYPE doc [
&lt;!ENTITY a "A"&gt;
]&gt;</xd:ours>
<xd:base escaped="true">&lt;!DOCTYPE doc [
&lt;!ENTITY a "A"&gt;
&lt;!ENTITY b "B"&gt;
]&gt;</xd:base>
=======
<xd:theirs did='added "&amp;b;"' escaped="true">&lt;!DOCTYPE doc [
&lt;!ENTITY a "A"&gt;
&lt;!ENTITY b "B"&gt;
]&gt;</xd:theirs>
</xd:conflict>
  <p>one &a; here <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="reference" lead="1" group="1">
<xd:ours did='deleted "&lt;!ENTITY b "B"&gt;"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added "&amp;b;"' escaped="true">&amp;b;</xd:theirs>
</xd:conflict></p>
</doc>
