<tongues>
  <tongue code="en">English</tongue>
</tongues>
