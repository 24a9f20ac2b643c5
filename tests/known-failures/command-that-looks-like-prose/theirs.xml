<job><cmd>echo Done. Starting the next step soon del -rf build</cmd></job>
