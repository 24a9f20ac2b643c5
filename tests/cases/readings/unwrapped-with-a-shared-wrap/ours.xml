<note>Keep the lid <em>closed</em> while it boils.</note>
