<a b="Host=x;Uid=sa"/>
