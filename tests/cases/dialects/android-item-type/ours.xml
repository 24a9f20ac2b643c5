<resources>
  <string name="a">A</string>
  <dimen name="gap">4dp</dimen>
</resources>
