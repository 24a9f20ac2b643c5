<people>
</people>
