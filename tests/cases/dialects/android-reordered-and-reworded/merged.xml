<resources>
  <string name="c">Exit</string>
  <string name="b">Save</string>
  <string name="a">Open file</string>
</resources>
