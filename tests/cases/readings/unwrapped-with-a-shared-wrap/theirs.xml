<note><p>Keep the lid <em>closed</em> while it boils.</p></note>
