<Profile xmlns="http://soap.sforce.com/2006/04/metadata">
  <fieldPermissions>
    <editable>true</editable>
    <field>A.a</field>
    <readable>true</readable>
  </fieldPermissions>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="3">
<xd:ours><fieldPermissions>
    <editable>true</editable>
    <field>A.n</field>
    <readable>true</readable>
  </fieldPermissions></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><fieldPermissions>
    <editable>false</editable>
    <field>A.n</field>
    <readable>true</readable>
  </fieldPermissions></xd:theirs>
</xd:conflict>
</Profile>
