<jobs>
  <job name="a" when="every night" user="root" mail="on failure"/>
  <job name="b" when="every night" user="root" mail="on failure"/>
  <job name="c" when="every night" user="root" mail="on failure"/>
</jobs>
