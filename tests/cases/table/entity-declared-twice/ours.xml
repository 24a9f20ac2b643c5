<!DOCTYPE doc [
<!ENTITY v "1">
<!ENTITY a "A">
]>
<doc/>
