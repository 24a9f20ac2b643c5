<x:schema xmlns:x="urn:s" xmlns:tns="urn:t">
  <x:item name="a" type="tns:A"/>
</x:schema>
