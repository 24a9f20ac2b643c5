<r xmlns:a="urn:a">
  <field a:w="1" a:h="2" a:hint="name"/>
</r>
