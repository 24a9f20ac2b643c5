<list>
  <dep><lib>a</lib></dep>
  <dep><lib>b</lib><scope>test</scope></dep>
</list>
