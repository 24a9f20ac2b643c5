<t cols="id,name,age" types="int,text,short"/>
