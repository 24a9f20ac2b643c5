<selector xmlns:android="http://schemas.android.com/apk/res/android">
  <item android:state_pressed="true" android:color="#111"/>
  <item android:state_enabled="false" android:color="#888"/>
</selector>
