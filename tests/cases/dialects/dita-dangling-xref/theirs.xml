<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE topic PUBLIC "-//OASIS//DTD DITA Topic//EN" "topic.dtd">
<topic id="t">
  <title>Kettle</title>
  <body>
    <section id="descale"><title>Descale</title><p>Use vinegar.</p></section>
    <section id="use"><title>Use</title><p>Boil water. See <xref href="#t/descale"/>.</p></section>
  </body>
</topic>
