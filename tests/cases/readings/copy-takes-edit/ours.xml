<log>
<rel v="1" state="done"/>
<rel v="2" state="open"/>
</log>
