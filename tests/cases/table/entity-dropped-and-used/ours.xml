<!DOCTYPE doc [
<!ENTITY a "A">
]>
<doc>
  <p>one &a; here</p>
</doc>
