<list>
  <sql>A b c d</sql>
</list>
