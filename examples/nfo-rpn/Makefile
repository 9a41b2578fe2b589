# Without these, a failed step would leave a set.nfo that looks up to date.
SHELL := bash
.SHELLFLAGS := -o pipefail -c
.DELETE_ON_ERROR:

# -C keeps the comments, where @@LET stands.
set.nfo: set.pnfo
	cpp -C -P -nostdinc $< | nfo-rpn > $@

# Bring your own tiles.pcx.
set.grf: set.nfo tiles.pcx
	grfcodec -e $@ .
