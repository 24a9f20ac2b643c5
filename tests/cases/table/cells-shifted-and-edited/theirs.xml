<html xmlns="http://www.w3.org/1999/xhtml"><table><tr><td>gone</td><td class="x">the first long cell</td><td>a second wordy entry</td></tr></table></html>
