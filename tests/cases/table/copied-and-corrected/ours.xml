<list>
  <term name="a">edited and translated by</term>
  <term name="b">edited and translated by</term>
</list>
