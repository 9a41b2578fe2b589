set.grf: set.nfo tiles.pcx
	grfcodec -e -s $@ .
	rm -f set.bak

# A pipeline would hide a failure of cpp. With a command a line, make stops at the first that
# fails, and set.nfo stays as it was.
set.nfo: set.pnfo
	cpp -C -nostdinc -undef -std=gnu89 \
	    -MD -MP -MF set.d -MT $@ -o draft.nfo set.pnfo
	nfo-rpn --strip -i draft.nfo
	nforenum --silent draft.nfo || \
	    { grep -an -A1 '^//!!' draft.nfo; exit 1; }
	rm -f draft.nfo.bak
	mv draft.nfo $@

# cpp lists the included files here, so that a change to one of them starts a new build.
-include set.d
