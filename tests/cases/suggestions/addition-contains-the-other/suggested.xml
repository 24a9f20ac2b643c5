<kinds>
  <kind id="1">Boat</kind>
  <kind id="2">Kite. Not for gliders.</kind>
</kinds>
