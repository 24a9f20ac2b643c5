<files>
  <file id="a.gif"/>
  <file id="b.svg"/>
</files>
