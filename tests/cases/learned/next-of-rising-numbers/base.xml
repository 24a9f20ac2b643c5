<enum>
<v name="R" value="10"/>
<v name="W" value="20"/>
<v name="X" value="30"/>
<v name="D" value="40"/>
</enum>
