# make install, make uninstall and make deb; docs/install.md explains them.
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
DEB_MAINTAINER ?= The soac project <soac@localhost>
DEB_PACKAGES := dpkg-dev binutils
INSTALL_TEST_PACKAGES := $(DEB_PACKAGES) pkg-config groff-base
VERSION := $(shell sed -n 's/.*SOAC_VERSION "\(.*\)"/\1/p' src/base/version.h)

TO := $(DESTDIR)$(PREFIX)
TO_LIB := $(DESTDIR)$(LIBDIR)
# The loader looks in /usr by itself. Elsewhere it would need ldconfig, which needs root.
PC_RPATH := $(if $(filter /usr,$(PREFIX)),, -Wl,-rpath,$${libdir})

.PHONY: install uninstall deb

$(BUILD)/soac.1: scripts/install/man_page.sh $(BUILD)/soac
	@$^ >$@

install: all library $(BUILD)/soac.1
	install -D -m 755 $(BUILD)/soac "$(TO)/bin/soac"
	install -D -m 644 include/soac.h "$(TO)/include/soac.h"
	install -D -m 644 $(BUILD)/soac.1 "$(TO)/share/man/man1/soac.1"
	install -D -m 644 scripts/install/completion.sh "$(TO)/share/bash-completion/completions/soac"
	install -D -m 644 -t "$(TO_LIB)" $(BUILD)/lib/libsoac.a $(BUILD)/lib/libsoac.so.0
	ln -sf libsoac.so.0 "$(TO_LIB)/libsoac.so"
	@sed -e '/^#/d' -e 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|' \
	    -e 's|@RPATH@|$(PC_RPATH)|; s|@LDLIBS@|$(LDLIBS)|' scripts/install/soac.pc.in | \
	    install -D -m 644 /dev/stdin "$(TO_LIB)/pkgconfig/soac.pc"

uninstall:
	rm -f "$(TO)/bin/soac" "$(TO)/include/soac.h" "$(TO)/share/man/man1/soac.1" \
	    "$(TO)/share/bash-completion/completions/soac" "$(TO_LIB)/pkgconfig/soac.pc" \
	    "$(TO_LIB)/libsoac.a" "$(TO_LIB)/libsoac.so" "$(TO_LIB)/libsoac.so.0"

deb:
	@scripts/install_packages.sh $(BUILD_PACKAGES) $(DEB_PACKAGES)
	@rm -rf $(BUILD)/deb
	@$(MAKE) $(PARALLEL) --silent install DESTDIR=$(BUILD)/deb/root PREFIX=/usr \
	    LIBDIR=/usr/lib/$$($(CC) -print-multiarch)
	@scripts/install/deb.sh $(BUILD)/deb $(VERSION) "$(DEB_MAINTAINER)" \
	    "$(SIM_PACKAGES) make" $(BUILD)
