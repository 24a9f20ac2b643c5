<r>
  <e><about><who code="a"/></about><v>one</v></e>
</r>
