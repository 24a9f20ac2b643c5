<menu><sub name="File"><i>Open</i></sub><i>Save</i><i>Quit</i><i>Help</i></menu>
