<html><p class="btn green">x</p></html>
