<chapter xmlns="http://docbook.org/ns/docbook">
  <title>Kettle</title>
  <sect1 xml:id="use">
    <title>Use</title>
    <para>Boil water.</para>
    <sect2 xml:id="care">
      <title>Care</title>
      <para>Descale monthly.</para>
    </sect2>
  </sect1>
</chapter>
