<script>
open(config);
drop(db, true);
load(db);
run(db);
</script>
