<svg xmlns="http://www.w3.org/2000/svg">
  <rect id="r" style="fill:#ff0000;stroke:#000000;stroke-width:1" width="9" height="9"/>
</svg>
