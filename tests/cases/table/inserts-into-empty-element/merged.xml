<items>
  <item>xigua</item>
  <item>yuzu</item>
</items>
