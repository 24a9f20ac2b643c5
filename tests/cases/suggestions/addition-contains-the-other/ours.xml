<kinds>
  <kind id="1">Boat</kind>
  <kind id="2">Kite</kind>
</kinds>
