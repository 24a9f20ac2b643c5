<!DOCTYPE doc [
<!ENTITY a "A">
<!ENTITY v "2">
]>
<doc/>
