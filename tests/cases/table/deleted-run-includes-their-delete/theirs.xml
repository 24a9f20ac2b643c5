<list>
  <separator/>
  <separator/>
  <separator/>
</list>
