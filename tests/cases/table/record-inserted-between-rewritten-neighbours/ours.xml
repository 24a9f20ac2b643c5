<g>
 <path d="3"/>
 <path d="4"/>
</g>
