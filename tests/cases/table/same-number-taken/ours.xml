<list>
  <revision><version>2</version><note>fix the index of terms</note></revision>
  <revision><version>1</version><note>first</note></revision>
</list>
