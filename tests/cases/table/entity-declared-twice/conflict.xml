<!DOCTYPE doc [
<!ENTITY v "1">
<!ENTITY a "A">
]>
<doc><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" place="before-root" index="0">
<xd:ours closes="/&gt;" escaped="true">&lt;!DOCTYPE doc [
&lt;!ENTITY v "1"&gt;
&lt;!ENTITY a "A"&gt;
]&gt;</xd:ours>
<xd:base closes="/&gt;" escaped="true">&lt;!DOCTYPE doc [
&lt;!ENTITY a "A"&gt;
]&gt;</xd:base>
=======
<xd:theirs closes="/&gt;" escaped="true">&lt;!DOCTYPE doc [
&lt;!ENTITY a "A"&gt;
&lt;!ENTITY v "2"&gt;
]&gt;</xd:theirs>
</xd:conflict></doc>
