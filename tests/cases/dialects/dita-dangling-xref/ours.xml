<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE topic PUBLIC "-//OASIS//DTD DITA Topic//EN" "topic.dtd">
<topic id="t">
  <title>Kettle</title>
  <body>
    <section id="descaling"><title>Descale</title><p>Use vinegar.</p></section>
    <section id="use"><title>Use</title><p>Boil water.</p></section>
  </body>
</topic>
