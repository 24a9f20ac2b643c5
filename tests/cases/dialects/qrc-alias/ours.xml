<RCC>
  <qresource prefix="/">
    <file>a.png</file>
    <file alias="logo">img/light.png</file>
  </qresource>
</RCC>
