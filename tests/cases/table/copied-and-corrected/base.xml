<list>
  <term name="a">edited and translated by</term>
</list>
