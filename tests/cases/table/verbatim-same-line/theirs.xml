<doc xml:space="preserve">run a b c d E</doc>
