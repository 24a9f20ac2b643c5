<ci><job name="a"><run>
make
./upload.sh --prod --force
make test
</run></job><job name="b"><run>
lint
pack
</run></job></ci>
