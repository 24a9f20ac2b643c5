<html><p class="btn red">x</p></html>
