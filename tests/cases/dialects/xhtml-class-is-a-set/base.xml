<html><p class="a b">x</p></html>
