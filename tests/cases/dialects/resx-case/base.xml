<root>
  <data name="a" xml:space="preserve">
    <value>A</value>
  </data>
</root>
