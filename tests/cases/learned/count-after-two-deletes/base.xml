<l count="3">
<i>a</i>
<i>b</i>
<i>c</i>
</l>
