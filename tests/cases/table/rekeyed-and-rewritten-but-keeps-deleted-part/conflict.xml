<jobs>
  <job id="a"><run>make</run></job>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='replaced `job` "b" with `job` "c"'><job id="c"><run>sweep the floor</run><user>guest</user><at>dusk each friday</at><mail/></job></xd:ours>
<xd:base><job id="b"><run>tidy up all</run><user>root</user><at>noon on monday</at><mail/></job></xd:base>
=======
<xd:theirs did='deleted `mail`'><job id="b"><run>tidy up all</run><user>root</user><at>noon on monday</at></job></xd:theirs>
<xd:suggested reason="reading" take="ours"/>
</xd:conflict>
</jobs>
