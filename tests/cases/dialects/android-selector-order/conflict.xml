<selector xmlns:android="http://schemas.android.com/apk/res/android">
  <item android:state_pressed="true" android:color="#111"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="order" lead="3">
<xd:ours did='added `item`'><item android:color="#000"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><item android:state_enabled="false" android:color="#888"/></xd:theirs>
<xd:suggested reason="additions" take="both"/>
</xd:conflict>
</selector>
