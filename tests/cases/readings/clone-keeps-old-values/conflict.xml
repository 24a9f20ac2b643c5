<s>
  <server><host>alpha</host><port>80</port><pool>4</pool><zone>east</zone><tier>gold</tier></server>
  <server><host><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours>beta</xd:ours>
<xd:base>beta</xd:base>
=======
<xd:theirs>spare</xd:theirs>
</xd:conflict></host><port>81</port><pool>5</pool><zone>east</zone><tier>gold</tier><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours><tls>on</tls></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict></server>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" lead="3" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><server><host>beta</host><port>91</port><pool>9</pool><zone>east</zone><tier>gold</tier></server></xd:theirs>
</xd:conflict>
  <server><host>gamma</host><port>82</port><pool>6</pool><zone>east</zone><tier>gold</tier></server>
</s>
