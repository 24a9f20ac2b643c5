<doc xmlns:n="urn:n">
  <a/>
</doc>
