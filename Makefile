# make run | test | test-hooks | install | uninstall | dist | bench | examples. README.md says what each does.

export PATH := $(PATH):$(HOME)/.cargo/bin
M2 ?= M2
PREFIX ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)
TARGET := $(or $(CARGO_TARGET_DIR),target)
# What to install. The tests name another build, which is then taken as it is.
BUILT ?= $(TARGET)/release

# A path as the name of a target, where a space would end it.
empty :=
target = $(subst $(empty) $(empty),\ ,$(1))

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
ABI := $(shell sed -n 's/^.define DP_ABI_VERSION //p' ffi/depolarize.h)
ifeq ($(shell uname),Darwin)
LIBRARY := libdepolarize.dylib
SONAME := libdepolarize.$(ABI).dylib
else
LIBRARY := libdepolarize.so
SONAME := libdepolarize.so.$(ABI)
endif

ROOT = $(DESTDIR)$(PREFIX)
DIST := depolarize-$(VERSION)-$(shell uname -s | tr A-Z a-z)-$(shell uname -m)
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src -type f)

.PHONY: build run test test-hooks test-packaging install uninstall dist bench examples

build: $(call target,$(TARGET)/release/depolarize)

# A file target, so that `sudo make install` after `make` needs no Rust of root's own.
$(call target,$(TARGET)/release/depolarize): $(SOURCES)
	@scripts/setup.sh build
	cargo build --release --locked
	@touch "$@"

run:
	@scripts/setup.sh run
	@$(MAKE) --no-print-directory build
	@if [ -t 0 ]; then leave=null; else leave='exit 0'; stop=--stop; fi; \
	DEPOLARIZE_LIBRARY="$$(cd "$(TARGET)" && pwd)/release/$(LIBRARY)" "$(M2)" -q --silent $$stop \
	    -e 'path = prepend(currentDirectory() | "m2/", path)' -e 'load "examples/tour.m2"' -e "$$leave"

test:
	@scripts/setup.sh test
	cargo build --locked --features c-tests
	cargo test --locked --features c-tests
	@$(MAKE) --no-print-directory test-packaging

# All the installed tests of Core's monomial parts and of other packages, with the hooks on.
test-hooks:
	@scripts/setup.sh test
	cargo build --locked --features c-tests
	cargo test --locked --features c-tests --test integration macaulay2::installed -- --ignored --nocapture

test-packaging:
	scripts/test-packaging.sh

install: $(call target,$(BUILT)/depolarize)
	install -d "$(ROOT)/bin" "$(ROOT)/lib/pkgconfig" "$(ROOT)/include" "$(ROOT)/share/Macaulay2"
	install -m 755 "$(BUILT)/depolarize" "$(ROOT)/bin/"
	install -m 755 "$(BUILT)/$(LIBRARY)" "$(ROOT)/lib/$(SONAME)"
	ln -sf $(SONAME) "$(ROOT)/lib/$(LIBRARY)"
	install -m 644 "$(BUILT)/libdepolarize.a" "$(ROOT)/lib/"
	install -m 644 ffi/depolarize.h "$(ROOT)/include/"
	sed 's/@VERSION@/$(VERSION)/' ffi/depolarize.pc.in > "$(ROOT)/lib/pkgconfig/depolarize.pc"
	rm -rf "$(ROOT)/share/Macaulay2/Depolarize"
	cp -R m2/Depolarize.m2 m2/Depolarize "$(ROOT)/share/Macaulay2/"
	cd "$(ROOT)/share" && install -d bash-completion/completions zsh/site-functions fish/vendor_completions.d doc/depolarize
	"$(BUILT)/depolarize" completions bash > "$(ROOT)/share/bash-completion/completions/depolarize"
	"$(BUILT)/depolarize" completions zsh > "$(ROOT)/share/zsh/site-functions/_depolarize"
	"$(BUILT)/depolarize" completions fish > "$(ROOT)/share/fish/vendor_completions.d/depolarize.fish"
	cp -R README.md LICENSE-APACHE LICENSE-MIT docs examples ffi "$(ROOT)/share/doc/depolarize/"
	$(if $(DESTDIR),,scripts/register.sh add "$$(cd "$(PREFIX)" && pwd)/share/Macaulay2")

uninstall:
	$(if $(DESTDIR),,scripts/register.sh remove "$$(cd "$(PREFIX)" && pwd)/share/Macaulay2")
	cd "$(ROOT)" && rm -f bin/depolarize lib/$(SONAME) lib/$(LIBRARY) lib/libdepolarize.a \
	    include/depolarize.h lib/pkgconfig/depolarize.pc share/Macaulay2/Depolarize.m2 \
	    share/bash-completion/completions/depolarize share/zsh/site-functions/_depolarize \
	    share/fish/vendor_completions.d/depolarize.fish
	cd "$(ROOT)" && rm -rf share/Macaulay2/Depolarize share/doc/depolarize

dist: $(call target,$(BUILT)/depolarize)
	rm -rf "$(TARGET)/dist"
	$(MAKE) --no-print-directory install DESTDIR="$(TARGET)/dist" PREFIX=/$(DIST)
	cd "$(TARGET)/dist" && tar -czf $(DIST).tar.gz $(DIST) && rm -rf $(DIST)

# The output that the package's help shows where the library is missing.
examples: $(call target,$(BUILT)/depolarize)
	DEPOLARIZE_LIBRARY="$$(cd "$(BUILT)" && pwd)/$(LIBRARY)" M2="$(M2)" scripts/cache-examples.sh

# ONLY=hilbert,betti picks tables. TREES=dir adds the fault trees in that directory, MODELS=dir the
# event trees, and GRIDS=dir the edge lists that its results.csv names. WAIT=30 gives every peer at
# least 30 seconds.
bench: build
	@scripts/setup.sh bench
	"$(TARGET)/peers/bin/python" -c 'import graphillion, relibmss' 2>/dev/null || { \
	    echo "Installing relibmss and Graphillion with pip, in $(TARGET)/peers"; \
	    python3 -m venv "$(TARGET)/peers" && "$(TARGET)/peers/bin/pip" install -q relibmss graphillion; }
	PYTHON="$(TARGET)/peers/bin/python" ONLY="$(ONLY)" WAIT="$(WAIT)" TREES="$(TREES)" MODELS="$(MODELS)" GRIDS="$(GRIDS)" \
	    cargo bench --locked --bench peers
