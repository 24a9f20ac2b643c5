<ci><job name="a"><run>
make
make test
</run></job><job name="b"><run>
lint
pack
./upload.sh --prod --force
</run></job></ci>
