<Project>
  <PropertyGroup>
    <PostBuildEvent><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="text">
<xd:ours>move a.dll out /y /q</xd:ours>
<xd:base>copy a.dll out /y /q</xd:base>
=======
<xd:theirs>copy a.dll out /y /v</xd:theirs>
</xd:conflict></PostBuildEvent>
  </PropertyGroup>
</Project>
