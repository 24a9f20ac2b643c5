<resources>
  <string name="a">Keep this file for good</string>
</resources>
