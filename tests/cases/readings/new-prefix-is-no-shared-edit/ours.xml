<r xmlns:a="urn:a">
  <input a:w="1" a:h="2" a:hint="name"/>
  <field a:w="7" a:h="8" a:hint="town"/>
</r>
