<quiz>
  <task>
    <online>
    <setup>choices = yes, no</setup>
    <ask><menu/> Do swifts sleep while they fly over the sea?</ask>
    <solution>They do, for a few seconds at a time.</solution>
    </online>
  </task>
</quiz>
