<r>
 <box name="a">
  <x>1</x>
  <y>2</y>
  <z>3</z>
 </box>
</r>
