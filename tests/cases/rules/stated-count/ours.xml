<r n="2">
  <a k="y"/>
  <b id="p"/>
</r>
