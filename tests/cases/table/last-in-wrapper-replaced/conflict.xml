<doc>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="structure">
<xd:ours did='replaced `hr` with `img` "a.png"'><p>Keep dry.</p>
  <img src="a.png"/></xd:ours>
<xd:base><p>Keep dry.</p>
  <hr/></xd:base>
=======
<xd:theirs did='wrapped "Keep dry." in `section`'><section>
    <p>Keep dry.</p>
    <hr/>
  </section></xd:theirs>
<xd:suggested reason="finer"><section>
    <p>Keep dry.</p>
    <img src="a.png"/>
  </section></xd:suggested>
</xd:conflict>
  <end/>
</doc>
