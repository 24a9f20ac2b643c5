<list>
  <term name="a">edited and transl. by</term>
</list>
