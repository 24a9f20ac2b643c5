<html><p class="b c d">x</p></html>
