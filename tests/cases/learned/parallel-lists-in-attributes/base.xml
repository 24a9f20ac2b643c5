<t cols="id,name" types="int,text"/>
