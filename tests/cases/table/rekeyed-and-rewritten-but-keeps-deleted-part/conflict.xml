<jobs>
  <job id="a"><run>make</run></job>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><job id="c"><run>sweep the floor</run><user>guest</user><at>dusk each friday</at><mail/></job></xd:ours>
<xd:base><job id="b"><run>tidy up all</run><user>root</user><at>noon on monday</at><mail/></job></xd:base>
=======
<xd:theirs><job id="b"><run>tidy up all</run><user>root</user><at>noon on monday</at></job></xd:theirs>
</xd:conflict>
</jobs>
