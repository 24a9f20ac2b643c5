<rows>
  <first/>
  <row><v>1</v><w>on</w></row>
  <row><v>1</v><w>off</w></row>
  <last/>
</rows>
