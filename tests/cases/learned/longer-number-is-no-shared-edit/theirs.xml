<cfg><p>The fee is two hundred dollars a year.</p></cfg>
