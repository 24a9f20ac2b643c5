<steps>
  <do name="a"/>
  <do name="c"/>
  <do name="b"/>
  <do name="d"/>
</steps>
