<!DOCTYPE doc [
<!ENTITY a "A">
<!ENTITY b "B">
]>
<doc>
  <p>one &a; here &b;</p>
</doc>
