<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE topic PUBLIC "-//OASIS//DTD DITA Topic//EN" "topic.dtd">
<topic id="t">
  <title>Kettle</title>
  <body>
    <ul>
      <li>Fill the kettle.</li>
      <li>Press the switch.</li>
      <li>Wait for the click.</li>
    </ul>
  </body>
</topic>
