<d><p>We ship to France, and to Spain.</p><p>We bill in Italy, to all of the Nordic countries and the Baltic states, and in Malta.</p></d>
