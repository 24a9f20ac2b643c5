<test>
<step>open</step>
<step>login</step>
<step>buy</step>
<step>logout</step>
<step>screenshot</step>
</test>
