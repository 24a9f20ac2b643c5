<resources>
  <string name="a">Open</string>
  <string name="b">Save</string>
  <string name="c">Quit</string>
</resources>
