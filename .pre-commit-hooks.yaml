- id: xmldelta-check
  name: xmldelta check
  description: Refuse XML and office files that hold merge conflicts or cannot be read.
  entry: xmldelta check --
  language: rust
  files: \.(xml|xhtml|svg|xsd|xslt?|xlf|xliff|resx|xaml|dita|ditamap|f?od[tspg]|do[ct][xm]|xl[st][xm]|p(pt|ot|ps)[xm]|epub)$
