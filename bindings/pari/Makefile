# `make install` builds the shim against the permsift that pkg-config finds, and installs it with its script.

PREFIX ?= /usr/local
GPDIR ?= $(PREFIX)/lib/permsift
CFLAGS ?= -O2 -Wall -Wextra

.PHONY: install

# PARI's own symbols come from the running gp. Linking libpari would bring a second PARI, with no stack.
install:
	pkg-config --print-errors --exists permsift
	install -d "$(DESTDIR)$(GPDIR)"
	$(CC) $(CPPFLAGS) $(CFLAGS) -fPIC -shared permsift-gp.c structure.c -o "$(DESTDIR)$(GPDIR)/permsift-gp.so" $(LDFLAGS) \
		$$(pkg-config --cflags --libs permsift) -Wl,-rpath,"$$(pkg-config --variable=libdir permsift)"
	sed 's|@SHIM@|$(GPDIR)/permsift-gp.so|' permsift.gp.in > "$(DESTDIR)$(GPDIR)/permsift.gp"
