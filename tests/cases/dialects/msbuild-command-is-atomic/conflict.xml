<Project>
  <PropertyGroup>
    <PostBuildEvent><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>move a.dll out /y /q</xd:ours>
<xd:base>copy a.dll out /y /q</xd:base>
=======
<xd:theirs>copy a.dll out /y /v</xd:theirs>
<xd:suggested reason="finer">move a.dll out /y /v</xd:suggested>
</xd:conflict></PostBuildEvent>
  </PropertyGroup>
</Project>
