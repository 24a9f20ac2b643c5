<jobs>
  <job id="a"><run>make</run></job>
  <job id="c"><run>sweep the floor</run><user>guest</user><at>dusk each friday</at><mail/></job>
</jobs>
