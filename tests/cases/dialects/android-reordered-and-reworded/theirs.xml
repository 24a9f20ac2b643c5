<resources>
  <string name="a">Open file</string>
  <string name="b">Save</string>
  <string name="c">Exit</string>
</resources>
