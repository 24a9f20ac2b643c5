<list>
  <dep><lib>a</lib><scope>test</scope></dep>
  <dep><lib>b</lib></dep>
</list>
