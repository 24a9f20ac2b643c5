<list>
  <sql>a b c d</sql>
</list>
