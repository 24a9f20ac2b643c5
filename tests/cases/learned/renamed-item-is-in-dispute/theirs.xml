<a b="Address=x;Uid=sa"/>
