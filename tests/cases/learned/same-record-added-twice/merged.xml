<tongues>
  <tongue code="en">English</tongue>
  <tongue code="cy">Welsh</tongue>
</tongues>
