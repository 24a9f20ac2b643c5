<doc>
  <section>
    <p>Keep dry.</p>
    <hr/>
  </section>
  <end/>
</doc>
