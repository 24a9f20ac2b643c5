<html><p class="b d c">x</p></html>
