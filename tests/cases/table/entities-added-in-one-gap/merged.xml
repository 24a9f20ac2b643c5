<!DOCTYPE doc [
<!ENTITY a "A">
<!ENTITY v "1">
<!ENTITY w "2">
]>
<doc/>
