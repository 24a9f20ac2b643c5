<article xmlns="http://docbook.org/ns/docbook">
  <procedure>
    <step><para>Open it.</para></step>
  </procedure>
</article>
