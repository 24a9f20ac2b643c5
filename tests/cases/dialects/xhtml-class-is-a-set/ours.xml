<html><p class="a b c">x</p></html>
