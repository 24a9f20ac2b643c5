<d><p>We ship to France, and to Spain.</p><p>We bill in Italy, and in Malta.</p></d>
