<plant>
<tank id="T1"/>
<tank id="T2"/>
<tank id="T3"/>
<tank id="T4"/>
<pump id="P1" feeds="T1"/>
<pump id="P2" feeds="T2"/>
<pump id="P3" feeds="ext"/>
<pump id="P4" feeds="T3"/>
</plant>
