<!DOCTYPE doc [
<!ENTITY a "A">
]>
<doc/>
