<tongues>
  <tongue code="cy">Welsh</tongue>
  <tongue code="en">English</tongue>
</tongues>
