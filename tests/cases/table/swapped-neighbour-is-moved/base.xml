<steps>
  <do name="a"/>
  <do name="b"/>
  <do name="c"/>
  <do name="d"/>
</steps>
