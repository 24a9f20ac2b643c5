<mapper namespace="u">
  <sql id="cols">a, b</sql>
  <delete id="find">delete from t</delete>
</mapper>
