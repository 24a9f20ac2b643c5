<dl>
  <dt>a</dt>
  <dd>none</dd>
  <dt>b</dt>
  <dd>none</dd>
  <dt>y</dt>
  <dd>none</dd>
</dl>
