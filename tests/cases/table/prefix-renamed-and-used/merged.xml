<x:schema xmlns:x="urn:s" xmlns:my="urn:t" xmlns:tns="urn:t">
  <x:item name="a" type="my:A"/>
  <x:item name="b" type="tns:B"/>
</x:schema>
