<resources>
  <string-array name="s">
    <item>apple</item>
    <item>xigua</item>
  </string-array>
</resources>
