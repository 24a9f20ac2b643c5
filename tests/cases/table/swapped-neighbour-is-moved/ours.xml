<steps>
  <do name="c"/>
  <do name="a"/>
  <do name="b"/>
  <do name="d"/>
</steps>
