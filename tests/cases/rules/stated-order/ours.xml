<r>
  <last/>
  <m/>
</r>
