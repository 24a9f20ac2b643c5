<root>
  <data name="a" xml:space="preserve">
    <value>A</value>
  </data>
  <data name="Ok" xml:space="preserve">
    <value>Fine</value>
  </data>
</root>
