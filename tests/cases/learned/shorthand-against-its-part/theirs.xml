<cfg><p style="color:red;margin:0"/></cfg>
