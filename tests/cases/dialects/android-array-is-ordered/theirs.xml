<resources>
  <string-array name="s">
    <item>apple</item>
    <item>yuzu</item>
  </string-array>
</resources>
