<resources>
  <string name="a">A</string>
  <string name="b">B</string>
  <string name="c">C</string>
  <string name="d">D</string>
  <!-- Zoom feature -->
  <string name="zoom_in">In</string>
  <string name="zoom_out">Out</string>
  <!-- Map feature -->
  <string name="map">Map</string>
  <string name="zoom_map">Z</string>
</resources>
