<t>
<cols>id,name</cols>
<types>int,text</types>
</t>
