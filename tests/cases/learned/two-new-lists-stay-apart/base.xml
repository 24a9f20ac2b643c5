<concept id="c">
<title>T</title>
<conbody>
<p>Fruit:</p>
<p>Tools:</p>
</conbody>
</concept>
