<cfg><p style="color:red"/></cfg>
