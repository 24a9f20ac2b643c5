<t>
<cols>id,name,age</cols>
<types>int,text,short</types>
</t>
