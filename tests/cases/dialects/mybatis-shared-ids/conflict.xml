<mapper namespace="u">
  <sql id="cols">a, b</sql>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="3">
<xd:ours><select id="find">select 1</select></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><delete id="find">delete from t</delete></xd:theirs>
</xd:conflict>
</mapper>
