<document toolsVersion="1100">
  <rect key="frame" x="0" width="10"/>
</document>
