<r>
 <box name="a">
  <x>1</x>
  <y>2</y>
 </box>
</r>
