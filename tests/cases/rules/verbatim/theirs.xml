<list>
  <sql>a b c D</sql>
</list>
