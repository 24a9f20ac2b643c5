<prog>
<do op="open"/>
<do op="flush"/>
<do op="read"/>
<do op="write"/>
<do op="close"/>
</prog>
