<document toolsVersion="900">
  <rect key="frame" x="0" width="20"/>
</document>
