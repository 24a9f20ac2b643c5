<!DOCTYPE doc [
<!ENTITY a "Alpha">
<!ENTITY b "B">
]>
<doc>
  <p>one &a; here</p>
</doc>
