<concept id="c">
<title>T</title>
<conbody>
<p>Fruit:</p>
<p>Tools:</p>
<ul><li>Saw</li><li>Drill</li></ul>
</conbody>
</concept>
