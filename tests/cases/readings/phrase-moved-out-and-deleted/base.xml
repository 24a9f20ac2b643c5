<d><p>We ship to France, to all of the Nordic countries and the Baltic states, and to Spain.</p><p>We bill in Italy, and in Malta.</p></d>
