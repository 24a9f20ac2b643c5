<test>
<step>open</step>
<step>login</step>
<step>screenshot</step>
<step>buy</step>
<step>logout</step>
</test>
