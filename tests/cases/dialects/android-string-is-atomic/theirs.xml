<resources>
  <string name="a">Delete this file for now</string>
</resources>
