<ui>
  <widget name="w">
    <layout name="g">
      <item row="0" column="0"><widget class="QLabel" name="a"/></item>
      <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="7">
<xd:ours><item row="1" column="0"><widget class="QLabel" name="x"/></item></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><item row="1" column="0"><widget class="QLabel" name="y"/></item></xd:theirs>
</xd:conflict>
    </layout>
  </widget>
</ui>
