<mapper namespace="u">
  <sql id="cols">a, b</sql>
  <select id="find">select 1</select>
</mapper>
