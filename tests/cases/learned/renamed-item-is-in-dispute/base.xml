<a b="Server=x;Uid=sa"/>
