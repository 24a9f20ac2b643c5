<doc>
<pre>ONE a
two b
three c
</pre>
</doc>
