<r xmlns:b="urn:a" xmlns:a="urn:a">
  <input b:w="1" b:h="2" b:hint="name" required="yes"/>
  <field a:w="7" a:h="8" a:hint="town"/>
</r>
