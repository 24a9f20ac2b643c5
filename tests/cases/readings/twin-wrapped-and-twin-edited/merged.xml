<r>
  <note by="Ann">Keep the door open</note>
  <old><note>Keep the door shut</note></old>
  <end/>
</r>
