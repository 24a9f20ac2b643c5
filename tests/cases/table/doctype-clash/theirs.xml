<!DOCTYPE doc [
<!ENTITY a "Aleph">
<!ENTITY b "B">
]>
<doc>
  <p>one &a; here</p>
</doc>
