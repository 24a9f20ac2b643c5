<r>
 <box name="b">
  <x>1</x>
  <y>7</y>
  <z>3</z>
 </box>
</r>
