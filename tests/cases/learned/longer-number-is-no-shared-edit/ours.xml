<cfg><p>The fee is two dollars a year.</p></cfg>
