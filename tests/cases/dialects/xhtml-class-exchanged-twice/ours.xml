<html><p class="btn blue">x</p></html>
