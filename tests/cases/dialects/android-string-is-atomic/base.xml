<resources>
  <string name="a">Delete this file for good</string>
</resources>
