<PermissionSet xmlns="http://soap.sforce.com/2006/04/metadata">
  <classAccesses><apexClass>A</apexClass><enabled>true</enabled></classAccesses>
  <classAccesses><apexClass>B</apexClass><enabled>true</enabled></classAccesses>
  <fieldPermissions><field>X.a</field></fieldPermissions>
  <label>L</label>
</PermissionSet>
