<list>
  <item>apple</item>
  <item>Fix the crash on saving large files</item>
  <item>banana</item>
</list>
