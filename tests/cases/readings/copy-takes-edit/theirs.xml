<log>
<rel v="1" state="open" by="kim"/>
</log>
