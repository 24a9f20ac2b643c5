<mapper namespace="u">
  <sql id="cols">a, b</sql>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3">
<xd:ours did='added `select` "find"'><select id="find">select 1</select></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `delete` "find"'><delete id="find">delete from t</delete></xd:theirs>
</xd:conflict>
</mapper>
