<steps>
  <step><do>Open the left valve and wait a minute</do><warn/></step>
  <step><do>Open the right valve and wait a minute</do><warn/></step>
</steps>
