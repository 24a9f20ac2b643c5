<cfg><host>a.org</host><port>80</port><timeout>30</timeout></cfg>
