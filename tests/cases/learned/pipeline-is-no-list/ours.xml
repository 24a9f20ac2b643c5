<cfg><b cmd="cat|sort|uniq|head"/></cfg>
