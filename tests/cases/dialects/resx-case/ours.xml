<root>
  <data name="a" xml:space="preserve">
    <value>A</value>
  </data>
  <data name="OK" xml:space="preserve">
    <value>Okay</value>
  </data>
</root>
