<values>
  <value part="air">$ROOT/config/archive.xml</value>
  <value part="ice">$ROOT/config/archive.xml</value>
  <value part="land">$ROOT/config/archive.xml</value>
  <value part="river">$ROOT/config/archive.xml</value>
  <value part="sea">$ROOT/config/archive.xml</value>
</values>
