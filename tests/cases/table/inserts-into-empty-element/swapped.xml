<items>
  <item>yuzu</item>
  <item>xigua</item>
</items>
