<r>
  <note>Keep the door shut</note>
  <note>Keep the door shut</note>
  <end/>
</r>
