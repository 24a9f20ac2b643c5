<ui>
  <widget name="w">
    <layout name="g">
      <item row="0" column="0"><widget class="QLabel" name="a"/></item>
      <item row="1" column="0"><widget class="QLabel" name="x"/></item>
    </layout>
  </widget>
</ui>
