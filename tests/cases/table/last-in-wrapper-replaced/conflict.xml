<doc>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="structure">
<xd:ours><p>Keep dry.</p>
  <img src="a.png"/></xd:ours>
<xd:base><p>Keep dry.</p>
  <hr/></xd:base>
=======
<xd:theirs><section>
    <p>Keep dry.</p>
    <hr/>
  </section></xd:theirs>
</xd:conflict>
  <end/>
</doc>
