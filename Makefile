# make, make demo, make test, make bench, make install: see README.md.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
FUZZ_SECONDS ?= 300
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
export CARGO_TARGET_DIR
# Every build has the same features, so that nothing is built twice. FEATURES=soname runs GMP's own tests.
FEATURES := c-no-tests,soname
BUILD := --release --locked --features $(FEATURES)
DEPENDENT := --release --locked --features deuring/c-no-tests

OUT := $(abspath $(CARGO_TARGET_DIR))/release
PEER := $(abspath $(CARGO_TARGET_DIR))/peer
VENV := $(abspath $(CARGO_TARGET_DIR))/venv
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
ABI := $(shell sed -n 's/^const ABI_VERSION: u32 = \(.*\);/\1/p' build.rs)

ifeq ($(shell uname -s),Darwin)
SHARED := libdeuring.dylib
SONAME := libdeuring.$(ABI).dylib
SET_INSTALL_NAME := install_name_tool -id
PARI_INCLUDE := -I/opt/homebrew/include
PLUGIN := -bundle -undefined dynamic_lookup
else
SHARED := libdeuring.so
SONAME := libdeuring.so.$(ABI)
SET_INSTALL_NAME := :
PLUGIN := -shared -Wl,-rpath,'$$ORIGIN/..'
endif

HEADERS := $(wildcard include/*) bindings/cpp/deuring.hpp
FILL := sed -e 's|@PREFIX@|$(PREFIX)|g' -e 's|@LIBDIR@|$(LIBDIR)|g' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|g' \
	-e 's|@VERSION@|$(VERSION)|g' -e 's|@SONAME@|$(SONAME)|g'

.PHONY: all library demo test test-slow test-outside test-sage test-dialects test-cargo test-wheel test-aarch64 fuzz \
	bench lint header install install-gp uninstall clean
.NOTPARALLEL:

all:
	@scripts/setup build
	$(CARGO) build $(BUILD)
	@ln -sf $(SHARED) '$(OUT)/$(SONAME)'
	@scripts/seal-archive '$(OUT)'

# What a Python wheel needs.
library:
	@scripts/setup build
	$(CARGO) build $(BUILD) --lib

demo: all
	$(CC) -std=c99 -Wall -Wextra -Werror -Iinclude c_examples/solve.c -o '$(OUT)/solve' \
		-L'$(OUT)' -Wl,-rpath,'$(OUT)' -ldeuring
	@'$(OUT)/solve'

test: all
	@scripts/setup test
	$(CARGO) test $(BUILD)
	scripts/test-kernels $(BUILD)
	tests/installed/run c macos bindings julia manual released upkeep

test-slow: all
	@scripts/setup test
	$(CARGO) test $(BUILD) --test suite -- --ignored --skip reader::systems::

# The known answers that are not distributed: see tests/vectors/README.md.
test-outside: all
	@scripts/setup test
	$(CARGO) test $(BUILD) --test suite -- --ignored outside:: --skip slow

test-sage: all
	tests/installed/run sage

# Needs sage on the path.
test-dialects: all
	@scripts/setup test
	julia=$$(scripts/julia '$(abspath $(CARGO_TARGET_DIR))/julia') && PATH=$$(dirname "$$julia"):$$PATH \
		$(CARGO) test $(BUILD) --test suite -- --include-ignored reader::systems::

test-cargo: all
	@scripts/setup test
	tests/installed/run cargo

test-wheel: all
	@scripts/setup test
	tests/installed/run wheel

test-aarch64:
	@scripts/setup build aarch64
	scripts/test-aarch64 $(BUILD)

fuzz:
	@scripts/setup build test
	scripts/fuzz $(FUZZ_SECONDS)

# PARTS="solve growth" runs only those.
bench_program = $$($(CARGO) build $(BUILD) --bench $(1) --message-format json \
	| sed -n 's/.*"executable":"\([^"]*$(1)-[^"]*\)".*/\1/p')

bench: all
	@scripts/setup bench
	scripts/venv '$(VENV)' -r benches/requirements.txt
	$(CARGO) build $(DEPENDENT) --manifest-path benches/peer/Cargo.toml --target-dir '$(PEER)'
	DEURING='$(OUT)/deuring' DEURING_PEER='$(PEER)/release/deuring-peer' \
		DEURING_RELEASED_ONCE=$$(scripts/build-release a3b07f9) \
		DEURING_ONCE=$(call bench_program,once) DEURING_CURVES=$(call bench_program,curves) \
		DEURING_LIBRARY='$(OUT)/$(SHARED)' PYTHONPATH=bindings/python '$(VENV)/bin/python' benches/run.py $(PARTS)

lint:
	@scripts/setup build lint
	$(CARGO) fmt --check
	rustfmt --edition 2024 --check fuzz/fuzz_targets/*.rs benches/peer/src/main.rs
	$(CARGO) clippy $(BUILD) --all-targets -- -D warnings
	$(CARGO) clippy $(DEPENDENT) --manifest-path fuzz/Cargo.toml -- -D warnings
	$(CARGO) clippy $(DEPENDENT) --manifest-path benches/peer/Cargo.toml -- -D warnings
	RUSTDOCFLAGS='-D warnings' $(CARGO) doc $(BUILD) --no-deps --lib --document-private-items
	shellcheck .ci/run $(filter-out %.py,$(wildcard scripts/*)) cluster/* tests/installed/run tests/installed/*.sh
	test -z "$$(gofmt -l bindings/go)"
	scripts/venv '$(VENV)' -r benches/requirements.txt ruff==0.14.0 mypy==1.18.2 hatchling
	'$(VENV)/bin/ruff' check --no-cache
	'$(VENV)/bin/ruff' format --no-cache --check
	'$(VENV)/bin/mypy' --strict --cache-dir '$(VENV)/mypy' benches bindings/python/deuring bindings/python/*.py \
		scripts/*.py

# Refreshes the header and the declarations in Python and Julia, and adds to the record of the ABI, unless that
# would be a break.
header: all
	cp "$$(ls -t '$(OUT)'/build/deuring-*/out/deuring.h | head -n 1)" include/deuring.h
	@scripts/setup test python
	python3 scripts/declare.py include/deuring.h bindings
	scripts/abi include/deuring.h > '$(OUT)/deuring.abi'
	abidiff --no-added-syms packaging/deuring.abi '$(OUT)/deuring.abi'
	cp '$(OUT)/deuring.abi' packaging

# `sudo make install` after `make` has no cargo on its path, and needs none.
install: $(if $(shell command -v $(CARGO)),all)
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(INCLUDEDIR)' '$(DESTDIR)$(LIBDIR)/pkgconfig' \
		'$(DESTDIR)$(LIBDIR)/cmake/deuring'
	install -m 755 '$(OUT)/deuring' '$(DESTDIR)$(BINDIR)'
	install -m 644 $(HEADERS) '$(DESTDIR)$(INCLUDEDIR)'
	install -m 644 '$(OUT)/sealed/libdeuring.a' '$(DESTDIR)$(LIBDIR)'
	install -m 755 '$(OUT)/$(SHARED)' '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	@$(SET_INSTALL_NAME) '$(LIBDIR)/$(SONAME)' '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/$(SHARED)'
	$(FILL) packaging/deuring.pc.in > '$(DESTDIR)$(LIBDIR)/pkgconfig/deuring.pc'
	for name in deuringConfig deuringConfigVersion; do \
		$(FILL) packaging/$$name.cmake.in > '$(DESTDIR)$(LIBDIR)'/cmake/deuring/$$name.cmake; done

# The plug-in takes PARI's functions from the gp that loads it.
install-gp: install
	@CPPFLAGS='$(CPPFLAGS) $(PARI_INCLUDE)' scripts/setup gp
	install -d '$(DESTDIR)$(LIBDIR)/deuring' '$(DESTDIR)$(DATADIR)/deuring'
	$(CC) -O2 -Wall -Wextra $(CFLAGS) -fPIC $(PLUGIN) -Iinclude $(CPPFLAGS) $(PARI_INCLUDE) bindings/gp/*.c \
		-L'$(DESTDIR)$(LIBDIR)' -ldeuring -o '$(DESTDIR)$(LIBDIR)/deuring/deuring_gp.so'
	$(FILL) bindings/gp/deuring.gp > '$(DESTDIR)$(DATADIR)/deuring/deuring.gp'

uninstall:
	rm -rf '$(DESTDIR)$(BINDIR)/deuring' '$(DESTDIR)$(LIBDIR)/cmake/deuring' \
		'$(DESTDIR)$(LIBDIR)/pkgconfig/deuring.pc' '$(DESTDIR)$(LIBDIR)/deuring' '$(DESTDIR)$(DATADIR)/deuring' \
		$(foreach name,libdeuring.a $(SHARED) $(SONAME),'$(DESTDIR)$(LIBDIR)/$(name)') \
		$(foreach name,$(notdir $(HEADERS)),'$(DESTDIR)$(INCLUDEDIR)/$(name)')

clean:
	$(CARGO) clean
