<l count="2">
<i>a</i>
<i>b</i>
</l>
