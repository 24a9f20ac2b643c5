<html><p class="b d">x</p></html>
