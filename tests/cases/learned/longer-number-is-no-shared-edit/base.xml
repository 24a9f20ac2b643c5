<cfg><p>The fee is five dollars a year.</p></cfg>
