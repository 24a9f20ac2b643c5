<r>
  <m/>
  <first/>
</r>
