<r>
  <e><about><who code="a"/></about><v>one</v></e>
  <e><about><who code="b"/></about><v>two of these things</v></e>
</r>
