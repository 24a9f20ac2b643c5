<html xmlns="http://www.w3.org/1999/xhtml">
  <p class="blue">Hello</p>
</html>
