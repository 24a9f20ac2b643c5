<files>
  <file id="a.svg"/>
  <file id="b.svg"/>
</files>
