<rows>
  <first/>
  <row><v>2</v><w>on</w></row>
  <row><v>1</v><w>on</w></row>
  <added/>
  <last/>
</rows>
