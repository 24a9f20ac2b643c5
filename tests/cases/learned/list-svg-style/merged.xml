<svg xmlns="http://www.w3.org/2000/svg">
  <rect id="r" style="fill:#00aa00;stroke:#000000;stroke-width:3" width="9" height="9"/>
</svg>
