<!DOCTYPE doc [
<!ENTITY a "A">
<!ENTITY v "1">
]>
<doc/>
