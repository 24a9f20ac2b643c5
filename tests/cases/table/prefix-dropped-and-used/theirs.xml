<doc xmlns:n="urn:n">
  <a/>
  <n:b/>
</doc>
