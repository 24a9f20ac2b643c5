<jobs>
  <job id="a"><run>make</run></job>
  <job id="b"><run>tidy up all</run><user>root</user><at>noon on monday</at></job>
</jobs>
