<roles><role name="qa"><p>read</p><p>deploy</p></role><role name="dev"><p>read</p></role></roles>
