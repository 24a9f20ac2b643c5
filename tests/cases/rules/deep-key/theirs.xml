<r>
  <e><about><who code="b"/></about><v>quite another matter here</v></e>
  <e><about><who code="a"/></about><v>one</v></e>
</r>
