<r>
  <note by="Ann">Keep the door shut</note>
  <old><note>Keep the door shut</note></old>
  <end/>
</r>
