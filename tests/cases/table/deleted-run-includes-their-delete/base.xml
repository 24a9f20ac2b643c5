<list>
  <separator/>
  <separator/>
  <action label="Print"/>
  <separator/>
  <separator/>
</list>
