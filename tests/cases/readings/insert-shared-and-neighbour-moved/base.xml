<menu><sub name="File"><i>Open</i><i>Save</i></sub><i>Help</i></menu>
