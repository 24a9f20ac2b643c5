<g>
 <t>x</t>
 <path d="1"/>
 <path id="n"/>
 <path d="2"/>
</g>
