<quiz>
  <task>
    <ask>T/F: Do swifts sleep while they fly over the sea?</ask>
    <answer>They do, for a few seconds at a time.</answer>
  </task>
</quiz>
