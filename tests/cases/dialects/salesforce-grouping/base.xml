<PermissionSet xmlns="http://soap.sforce.com/2006/04/metadata">
  <classAccesses><apexClass>A</apexClass><enabled>true</enabled></classAccesses>
  <label>L</label>
</PermissionSet>
