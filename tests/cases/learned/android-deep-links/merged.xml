<manifest xmlns:android="http://schemas.android.com/apk/res/android" package="x.y">
  <application>
    <activity android:name=".Main">
      <intent-filter>
        <action android:name="a.VIEW"/>
        <data android:scheme="https" android:host="one.example"/>
        <data android:scheme="https" android:host="two.example"/>
        <data android:scheme="https" android:host="three.example"/>
      </intent-filter>
    </activity>
  </application>
</manifest>
