<!DOCTYPE report SYSTEM "one.dtd">
<report xmlns="urn:one" pid="1">
  <!-- first -->
  <?page 1?>
  <host>a</host>
  <run kind="warm, up" seconds="1"/>
  <run kind="real" started="08:00" seconds="100"/>
  <log>begun</log>
  <title>Load test</title>
  <mean>0.5</mean>
</report>
