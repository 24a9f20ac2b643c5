<concept id="c">
<title>T</title>
<conbody>
<p>Fruit:</p>
<ul><li>Apple</li><li>Pear</li></ul>
<p>Tools:</p>
</conbody>
</concept>
