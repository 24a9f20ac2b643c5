<quiz>
  <task>
    <online>
    <setup>choices = yes, no</setup>
    <ask><menu/> Do swifts sleep while they fly over the sea?</ask>
    <answer>They do, for a few seconds at a time.</answer>
    </online>
  </task>
</quiz>
