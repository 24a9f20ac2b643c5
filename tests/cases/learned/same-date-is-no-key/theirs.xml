<log>
<tx date="2024-01-01" who="ann" amount="5"/>
<tx date="2024-01-02" who="bob" amount="7"/>
<tx date="2024-01-03" who="cy" amount="9"/>
<tx date="2024-01-04" who="di" amount="11"/>
<tx date="2024-01-05" who="flo" amount="8"/>
</log>
