<chapter xmlns="http://docbook.org/ns/docbook">
  <title>Kettle</title>
  <para>It boils water.</para>
  <sect1>
    <title>Care</title>
    <para>Descale monthly.</para>
  </sect1>
</chapter>
