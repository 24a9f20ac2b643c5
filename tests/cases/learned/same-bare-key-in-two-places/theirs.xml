<prog>
<do op="open"/>
<do op="read"/>
<do op="write"/>
<do op="flush"/>
<do op="close"/>
</prog>
