<files>
  <file id="b.gif"/>
  <file id="b.svg"/>
</files>
