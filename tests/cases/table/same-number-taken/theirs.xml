<list>
  <revision><version>2</version><note>add a chapter on maps</note></revision>
  <revision><version>1</version><note>first</note></revision>
</list>
