<!DOCTYPE doc [
<!ENTITY a "A">
<!ENTITY b "Beta">
]>
<doc>
  <p>one &a; here</p>
</doc>
