# make            builds the library and every example, and runs order.c on Rubik's cube
# make run-NAME   builds and runs NAME.c
#
# `cargo test` runs each example too, and looks in its output for the lines of expected/NAME.txt.

CARGO ?= cargo
CFLAGS ?= -O2 -Wall -Wextra
CARGO_TARGET_DIR ?= ../target

ifeq ($(shell uname),Darwin)
LIBRARY := libpermsift.dylib
RUN_TIME_NAME := libpermsift.0.dylib
else
LIBRARY := libpermsift.so
RUN_TIME_NAME := libpermsift.so.0
endif

NAMES := $(basename $(wildcard *.c))

.PHONY: all library clean $(NAMES:%=run-%)

all: $(NAMES:%=build/%)
	build/order

$(NAMES:%=run-%): run-%: build/%
	$<

# Only Cargo knows whether the library is out of date. Programs load it by its run-time name.
library:
	$(CARGO) build --release -p permsift --target-dir "$(CARGO_TARGET_DIR)"
	@mkdir -p build
	@ln -sf "$$(cd "$(CARGO_TARGET_DIR)" && pwd)/release/$(LIBRARY)" build/$(RUN_TIME_NAME)

build/%: %.c $(wildcard *.h) ../include/permsift.h | library
	$(CC) -std=c99 $(CFLAGS) -I../include $< -o $@ $(LDFLAGS) build/$(RUN_TIME_NAME) -Wl,-rpath,"$(CURDIR)/build"

clean:
	rm -rf build
