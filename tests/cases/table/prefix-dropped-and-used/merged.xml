<doc xmlns:n="urn:n">
  <a v="1"/>
  <n:b/>
</doc>
