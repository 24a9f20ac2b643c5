<items>
  <item>yuzu</item>
</items>
