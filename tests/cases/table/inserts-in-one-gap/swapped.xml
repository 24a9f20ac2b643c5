<list>
  <item>apple</item>
  <item>zucchini</item>
  <item>xigua</item>
  <item>yuzu</item>
</list>
