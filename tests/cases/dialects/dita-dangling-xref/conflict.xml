<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE topic PUBLIC "-//OASIS//DTD DITA Topic//EN" "topic.dtd">
<topic id="t">
  <title>Kettle</title>
  <body>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="on its own side, this `@href` names one `section` by its `@id`; after the merge, &quot;descale&quot; names none" group="1">
<xd:ours did='set `@id` of `section` "descale" to "descaling"'><section id="descaling"><title>Descale</title><p>Use vinegar.</p></section></xd:ours>
<xd:base><section id="descale"><title>Descale</title><p>Use vinegar.</p></section></xd:base>
=======
<xd:theirs did='added "See &lt;xref href="#t/descale"/&gt;."'><section id="descale"><title>Descale</title><p>Use vinegar.</p></section></xd:theirs>
</xd:conflict>
    <section id="use"><title>Use</title><p>Boil water. <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="on its own side, this `@href` names one `section` by its `@id`; after the merge, &quot;descale&quot; names none" lead="1" group="1">
<xd:ours did='set `@id` of `section` "descale" to "descaling"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added "See &lt;xref href="#t/descale"/&gt;."'>See <xref href="#t/descale"/>.</xd:theirs>
</xd:conflict></p></section>
  </body>
</topic>
