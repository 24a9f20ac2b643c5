<script>
open(config);
load(db);
run(db);
</script>
