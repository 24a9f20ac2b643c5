<ui>
  <widget name="w">
    <layout name="g">
      <item row="0" column="0"><widget class="QLabel" name="a"/></item>
      <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="7">
<xd:ours did='added `item` "x"'><item row="1" column="0"><widget class="QLabel" name="x"/></item></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `item` "y"'><item row="1" column="0"><widget class="QLabel" name="y"/></item></xd:theirs>
</xd:conflict>
    </layout>
  </widget>
</ui>
