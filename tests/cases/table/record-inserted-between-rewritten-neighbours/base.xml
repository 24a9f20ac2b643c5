<g>
 <t>x</t>
 <path d="1"/>
 <path d="2"/>
</g>
