<!DOCTYPE doc [
<!ENTITY a "Alpha">
<!ENTITY b "Beta">
]>
<doc>
  <p>one &a; here</p>
</doc>
