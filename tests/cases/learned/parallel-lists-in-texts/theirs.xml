<t>
<cols>id,name,zip</cols>
<types>int,text,short</types>
</t>
