<roles><role name="dev"><p>read</p><p>deploy</p><p>root</p></role><role name="qa"><p>read</p></role></roles>
