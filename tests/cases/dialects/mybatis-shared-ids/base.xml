<mapper namespace="u">
  <sql id="cols">a, b</sql>
</mapper>
