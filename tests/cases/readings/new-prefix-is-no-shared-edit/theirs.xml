<r xmlns:b="urn:a">
  <field b:w="1" b:h="2" b:hint="name" required="yes"/>
</r>
