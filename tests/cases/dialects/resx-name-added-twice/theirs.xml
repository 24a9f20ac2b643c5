<root>
  <resheader name="version"><value>2.0</value></resheader>
  <data name="a" xml:space="preserve">
    <value>1</value>
  </data>
  <data name="n" xml:space="preserve">
    <value>OK</value>
  </data>
</root>
