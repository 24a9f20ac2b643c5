<!DOCTYPE report SYSTEM "two.dtd">
<report xmlns="urn:two" pid="2">
  <!-- second -->
  <?page 2?>
  <mean>0.5004</mean>
  <host>b</host>
  <run kind="warm, up" seconds="7"/>
  <run kind="real" started="09:30" seconds="108"/>
  <log>ended</log>
  <title>LOADTEST</title>
</report>
