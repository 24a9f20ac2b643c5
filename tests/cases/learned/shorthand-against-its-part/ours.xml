<cfg><p style="color:red;margin-top:4px"/></cfg>
