<document toolsVersion="900">
  <rect key="frame" x="5" width="10"/>
</document>
