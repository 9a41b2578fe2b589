set.grf: set.nfo tiles.pcx
	grfcodec -e -s $@ .
	rm -f set.bak

# A pipeline would hide a failure of cpp. With a command a line, make stops at the first that
# fails, and set.nfo stays as it was.
set.nfo: set.pnfo
	cpp -C -nostdinc -undef -fno-extended-identifiers \
	    -MD -MP -MF set.d -MT $@ -o draft.nfo $<
	nfo-rpn --strip -i draft.nfo
	nforenum --silent draft.nfo
	rm -f draft.nfo.bak
	mv draft.nfo $@

# cpp lists the included files here, so that a change to one of them starts a new build.
-include set.d
