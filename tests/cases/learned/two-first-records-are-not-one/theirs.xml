<people>
<person><f name="company">Acme</f></person>
</people>
