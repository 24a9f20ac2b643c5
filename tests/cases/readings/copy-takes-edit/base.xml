<log>
<rel v="1" state="open"/>
</log>
