<jobs>
  <job id="purge">
    <query>
      delete from orders
      where state = 'draft'
    </query>
    <command>for box in boxes:
    weigh(box)
    ship(box)
print(total)</command>
    <settings><![CDATA[
server:
  port: 80
  host: here
]]></settings>
    <columns>id	name		price</columns>
    <owner> Ann Lee </owner>
    <report format="%d    %s"/>
    <!--
      if late:
        warn(owner)
    -->
    <?php echo 'a  $x'; ?>
  </job>
</jobs>
