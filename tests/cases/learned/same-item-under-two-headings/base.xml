<access>
<role>admin</role>
<allow>read</allow>
<allow>write</allow>
<role>guest</role>
<allow>view</allow>
<allow>list</allow>
</access>
