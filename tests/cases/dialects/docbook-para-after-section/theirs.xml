<chapter xmlns="http://docbook.org/ns/docbook">
  <title>Kettle</title>
  <para>It boils water.</para>
  <para>Keep children away.</para>
</chapter>
