<box>
  <height>10</height>
  <depth>3</depth>
</box>
