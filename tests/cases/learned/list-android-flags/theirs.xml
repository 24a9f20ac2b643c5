<manifest xmlns:android="http://schemas.android.com/apk/res/android" package="x.y">
  <application>
    <activity android:name=".Main" android:configChanges="orientation|locale|uiMode"/>
  </application>
</manifest>
