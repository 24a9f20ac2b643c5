<doc>
<pre>one a
two b
  three c
</pre>
</doc>
