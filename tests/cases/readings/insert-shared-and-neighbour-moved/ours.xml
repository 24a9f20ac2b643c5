<menu><sub name="File"><i>Open</i><i>Save</i><i>Quit</i></sub><i>Help</i></menu>
