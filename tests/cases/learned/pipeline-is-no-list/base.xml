<cfg><b cmd="cat|sort|uniq"/></cfg>
