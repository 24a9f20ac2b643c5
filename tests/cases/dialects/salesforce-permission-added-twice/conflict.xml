<Profile xmlns="http://soap.sforce.com/2006/04/metadata">
  <fieldPermissions>
    <editable>true</editable>
    <field>A.a</field>
    <readable>true</readable>
  </fieldPermissions>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3">
<xd:ours did='added `fieldPermissions` "A.n"'><fieldPermissions>
    <editable>true</editable>
    <field>A.n</field>
    <readable>true</readable>
  </fieldPermissions></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><fieldPermissions>
    <editable>false</editable>
    <field>A.n</field>
    <readable>true</readable>
  </fieldPermissions></xd:theirs>
</xd:conflict>
</Profile>
