<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE topic PUBLIC "-//OASIS//DTD DITA Topic//EN" "topic.dtd">
<topic id="t">
  <title>Kettle</title>
  <body>
    <sl>
      <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="one side renamed every `li` here to `sli`; the other added another `li`">
<xd:ours did='renamed `li` "Press the switch." to `sli` and renamed `li` "Fill the kettle." to `sli`'><sli>Fill the kettle.</sli>
      <sli>Press the switch.</sli></xd:ours>
<xd:base><li>Fill the kettle.</li>
      <li>Press the switch.</li></xd:base>
=======
<xd:theirs did='added `li` "Wait for the click."'><li>Fill the kettle.</li>
      <li>Press the switch.</li>
      <li>Wait for the click.</li></xd:theirs>
</xd:conflict>
    </sl>
  </body>
</topic>
