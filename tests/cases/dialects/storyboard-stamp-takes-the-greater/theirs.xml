<document toolsVersion="950">
  <rect key="frame" x="0" width="10"/>
</document>
