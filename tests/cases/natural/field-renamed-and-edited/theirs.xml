<box>
  <width>20</width>
  <depth>3</depth>
</box>
