<list>
  <item>apple</item>
  <item>banana</item>
  <item>Fix a crash on saving large files</item>
</list>
