<!DOCTYPE doc [
<!ENTITY a "A">
<!ENTITY w "2">
]>
<doc/>
