<t cols="id,name,zip" types="int,text,short"/>
