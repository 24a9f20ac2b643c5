<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE topic PUBLIC "-//OASIS//DTD DITA Topic//EN" "topic.dtd">
<topic id="t">
  <title>Kettle</title>
  <body>
    <sl>
      <sli>Fill the kettle.</sli>
      <sli>Press the switch.</sli>
    </sl>
  </body>
</topic>
