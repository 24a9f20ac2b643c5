<RCC>
  <qresource prefix="/">
    <file>a.png</file>
    <file alias="logo">art/dark.svg</file>
  </qresource>
</RCC>
