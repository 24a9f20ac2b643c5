<r n="2">
  <a k="y"/>
  <c id="q"/>
</r>
