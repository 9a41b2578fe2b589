"""What `make install` and `make uninstall` run. It needs only the standard library."""
