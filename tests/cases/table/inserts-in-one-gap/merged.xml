<list>
  <item>apple</item>
  <item>xigua</item>
  <item>yuzu</item>
  <item>zucchini</item>
</list>
