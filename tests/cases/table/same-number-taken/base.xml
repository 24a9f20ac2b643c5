<list>
  <revision><version>1</version><note>first</note></revision>
</list>
