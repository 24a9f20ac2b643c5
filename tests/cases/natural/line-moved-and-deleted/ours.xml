<script>
open(config);
load(db);
run(db);
drop(db, true);
</script>
