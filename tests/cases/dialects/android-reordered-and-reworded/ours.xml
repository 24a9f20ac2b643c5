<resources>
  <string name="c">Quit</string>
  <string name="b">Save</string>
  <string name="a">Open</string>
</resources>
