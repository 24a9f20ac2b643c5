<items>
  <item>xigua</item>
</items>
