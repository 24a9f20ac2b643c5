<p>我们星期<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>六</xd:ours>
<xd:base>五</xd:base>
=======
<xd:theirs>四</xd:theirs>
</xd:conflict>见面。</p>
