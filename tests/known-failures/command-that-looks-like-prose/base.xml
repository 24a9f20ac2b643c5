<job><cmd>echo Done. Starting the next step now rm -rf build</cmd></job>
