<cfg><group><host>a.org</host><port>80</port></group></cfg>
