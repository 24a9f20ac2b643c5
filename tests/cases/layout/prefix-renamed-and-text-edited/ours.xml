<b:d xmlns:b="urn:a"><b:p b:v="1">one</b:p></b:d>
