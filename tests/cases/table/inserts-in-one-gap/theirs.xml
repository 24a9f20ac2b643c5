<list>
  <item>apple</item>
  <item>zucchini</item>
</list>
