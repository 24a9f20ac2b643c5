<article xmlns="http://docbook.org/ns/docbook">
  <procedure>
    <step><para>Open it.</para></step>
    <step><para>Erase everything.</para></step>
  </procedure>
</article>
