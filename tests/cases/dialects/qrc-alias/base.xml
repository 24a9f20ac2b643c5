<RCC>
  <qresource prefix="/">
    <file>a.png</file>
  </qresource>
</RCC>
