<jobs>
  <job id="purge">
    <query>
      delete from orders -- drafts only
      where state = 'draft'
    </query>
    <command>for box in boxes:
    weigh(box)
    ship(box, fast)
    bill(box)
print(total)</command>
    <settings><![CDATA[
server:
  port: 8080
  host: here
]]></settings>
    <columns>id	name		cost</columns>
    <owner> Ann Ray </owner>
    <report format="%d    %x"/>
    <!--
      if late:
        call(owner)
    -->
    <?php print 'a  $x'; ?>
  </job>
</jobs>
