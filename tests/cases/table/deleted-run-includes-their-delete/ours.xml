<list>
  <separator/>
  <action label="Print"/>
  <separator/>
  <separator/>
</list>
