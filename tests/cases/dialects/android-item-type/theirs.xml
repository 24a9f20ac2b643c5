<resources>
  <string name="a">A</string>
  <item name="gap" type="dimen">8dp</item>
</resources>
