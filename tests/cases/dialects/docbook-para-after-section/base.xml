<chapter xmlns="http://docbook.org/ns/docbook">
  <title>Kettle</title>
  <para>It boils water.</para>
</chapter>
