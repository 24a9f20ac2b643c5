<l count="2">
<i>b</i>
<i>c</i>
</l>
