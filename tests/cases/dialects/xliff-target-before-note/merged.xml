<xliff version="1.2"><file original="a"><body>
  <trans-unit id="1">
    <source>A</source>
    <target>Ah</target>
    <note>Button</note>
  </trans-unit>
</body></file></xliff>
