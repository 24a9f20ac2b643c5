<list>
  <in name="r" v="1"/>
  <in name="r" v="2"/>
  <in name="r" v="4"/>
  <in name="r" v="3"/>
</list>
