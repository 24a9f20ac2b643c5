<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE topic PUBLIC "-//OASIS//DTD DITA Topic//EN" "topic.dtd">
<topic id="t">
  <title>Kettle</title>
  <body>
    <ul>
      <li>Added the eco mode.</li>
      <li>Fixed a crash when opening the timer.</li>
    </ul>
  </body>
</topic>
