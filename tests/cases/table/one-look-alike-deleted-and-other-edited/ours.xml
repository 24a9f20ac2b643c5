<steps>
  <step><do>Open the main valve and wait a minute</do><warn/></step>
</steps>
