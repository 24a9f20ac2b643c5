<groups>
<g name="a"><u>x</u><u>y</u><u>root</u></g>
<g name="b"><u>p</u><u>q</u><u>root</u></g>
<g name="c"><u>m</u><u>n</u></g>
</groups>
