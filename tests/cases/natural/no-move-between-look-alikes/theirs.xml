<list>
  <dep><lib>a</lib><scope>run</scope></dep>
  <dep><lib>b</lib></dep>
</list>
