<html xmlns="http://www.w3.org/1999/xhtml">
  <p class="red">Hello</p>
</html>
