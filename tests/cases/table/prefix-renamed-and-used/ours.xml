<x:schema xmlns:x="urn:s" xmlns:my="urn:t">
  <x:item name="a" type="my:A"/>
</x:schema>
