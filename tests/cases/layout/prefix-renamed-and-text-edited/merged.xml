<b:d xmlns:b="urn:a"><b:p b:v="2">two</b:p></b:d>
