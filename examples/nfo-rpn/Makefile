set.grf: set.nfo tiles.pcx
	grfcodec -e -s $@ .

# A pipeline would hide a failure of cpp. With a command a line, make stops at the first that
# fails, and set.nfo stays as it was.
set.nfo: set.pnfo
	cpp -C -nostdinc -o draft.nfo $<
	nfo-rpn -i draft.nfo
	sed -i '/^# [0-9]* "/d' draft.nfo
	nforenum --silent draft.nfo
	mv draft.nfo $@
