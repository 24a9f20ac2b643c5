<resources>
  <string-array name="s">
    <item>apple</item>
  </string-array>
</resources>
