<cfg><b cmd="cat|sort|uniq|wc"/></cfg>
