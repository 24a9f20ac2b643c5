<note><p>Keep the lid closed while it boils.</p></note>
