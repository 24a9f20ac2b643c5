<selector xmlns:android="http://schemas.android.com/apk/res/android">
  <item android:state_pressed="true" android:color="#111"/>
  <item android:color="#000"/>
</selector>
