<box>
  <width>10</width>
  <depth>3</depth>
</box>
