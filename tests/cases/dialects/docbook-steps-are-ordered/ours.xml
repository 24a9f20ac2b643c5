<article xmlns="http://docbook.org/ns/docbook">
  <procedure>
    <step><para>Open it.</para></step>
    <step><para>Back up.</para></step>
  </procedure>
</article>
