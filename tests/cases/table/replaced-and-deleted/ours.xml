<list>
  <item>apple</item>
  <note>gone</note>
  <item>cherry</item>
</list>
