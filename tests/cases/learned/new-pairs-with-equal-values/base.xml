<map>
<key>a</key>
<val>on</val>
<key>b</key>
<val>off</val>
<key>c</key>
<val>auto</val>
</map>
