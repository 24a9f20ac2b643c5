<r>
  <note>Keep the door open</note>
  <note>Keep the door shut</note>
  <end/>
</r>
