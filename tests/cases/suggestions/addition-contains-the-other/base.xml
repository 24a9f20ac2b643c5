<kinds>
  <kind id="1">Boat</kind>
</kinds>
