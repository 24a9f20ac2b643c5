<people>
<person><f name="first">Ann</f></person>
</people>
