<doc xml:space="preserve">run A b c d e</doc>
