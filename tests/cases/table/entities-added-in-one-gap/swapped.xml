<!DOCTYPE doc [
<!ENTITY a "A">
<!ENTITY w "2">
<!ENTITY v "1">
]>
<doc/>
