# make            build $(BUILD)/gfs; installs nothing, and names any package that is missing
# make setup      install what is missing (Debian, Ubuntu), build, and compute a first sum
# make check      install what the tests need, then run them
# make test       run the tests; ONLY=text keeps those whose path holds the text
# make sanitize   the same under AddressSanitizer and UndefinedBehaviorSanitizer
# make valgrind   look for leaks over the script tests
# make lint       check the layout and run the analysers; `make format` mends the layout
# make fuzz       fuzz the parser and the evaluator, for FUZZ_SECONDS each
# make bench      compare with the peers that are installed
# make install, uninstall (PREFIX, DESTDIR), dist, clean

VERSION := 0.1.0
BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
FUZZ_SECONDS ?= 60
CLANG ?= clang
JOBS := $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)

GENERATED := $(BUILD)/generated
WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes
# GCC 12 takes an fmpq inside a struct for its numerator alone, and then reports overflows.
ifeq ($(shell $(CC) -dM -E -xc /dev/null 2>/dev/null | grep -c __clang__),0)
WARNINGS += -Wno-stringop-overflow -Wno-stringop-overread
endif
GENERATED_WARNINGS := -Wno-unused-parameter -Wno-unused-variable -Wno-missing-prototypes
PREPROCESS := -I. -Iruntime -I$(GENERATED) -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE \
              -DGFS_VERSION='"$(VERSION)"'
LIBRARIES := -lflint -lgmp -lreadline -lm

ifeq ($(shell uname -s),Darwin)
BREW := $(shell brew --prefix 2>/dev/null)
override CPPFLAGS += -D_DARWIN_C_SOURCE -I$(BREW)/opt/readline/include -I$(BREW)/include
override LDFLAGS += -L$(BREW)/opt/readline/lib -L$(BREW)/lib
else
# Every shared library that is loaded adds to the start-up time.
override LDFLAGS += -Wl,--as-needed
endif

COMPILE = $(CC) -std=c11 -pthread $(PREPROCESS) $(CPPFLAGS) $(WARNINGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)
PACKAGES = CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' sh .tools/packages
SUBMAKE = $(MAKE) --no-print-directory $(if $(findstring -j,$(MAKEFLAGS)),,-j$(JOBS))

MAIN := runtime/shell/main.c
SOURCES := $(filter-out $(MAIN),$(wildcard lang/*.c runtime/*/*.c))
MODULES := $(sort $(shell find stdlib -name '*.gfs' 2>/dev/null))
UNIT_SOURCES := $(wildcard tests/unit/*.c)
SUPPORT_SOURCES := $(wildcard tests/unit/support/*.c)
FUZZ_SOURCES := $(wildcard tests/fuzz/*.c)
C_FILES = $(sort $(shell find lang runtime tests -name '*.[ch]'))
SHELL_FILES = $(sort $(shell grep -rlE '^.!/(usr/)?bin/(env )?(ba)?sh' .ci .tools tests; \
                             find runtime tests -name '*.sh' -o -name '*.bash'))

GRAMMAR := $(patsubst %.y,$(GENERATED)/%.c,$(wildcard lang/*.y))
LEXER := $(patsubst %.re,$(GENERATED)/%.c,$(wildcard lang/*.re))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(GRAMMAR:.c=.o) $(LEXER:.c=.o) $(GENERATED)/modules.o
ALL_OBJECTS := $(OBJECTS) $(patsubst %.c,$(BUILD)/%.o, \
               $(wildcard $(MAIN)) $(UNIT_SOURCES) $(SUPPORT_SOURCES) $(FUZZ_SOURCES))
LIBRARY := $(BUILD)/libgfs.a
UNITS := $(UNIT_SOURCES:%.c=$(BUILD)/%)
FUZZERS := $(FUZZ_SOURCES:%.c=$(BUILD)/%)

.PHONY: all setup check test test-programs sanitize valgrind lint lint-format lint-shell \
        lint-warnings lint-tidy objects format fuzz fuzzers bench install uninstall dist clean FORCE
.DELETE_ON_ERROR:
.SUFFIXES:

# Building

all: $(BUILD)/gfs

$(BUILD)/gfs: $(MAIN:%.c=$(BUILD)/%.o) $(LIBRARY)
	$(LINK) -o $@ $^ $(LIBRARIES) $(LDLIBS)

# Appending, unlike replacing, keeps members that have the same name in different folders.
$(LIBRARY): $(OBJECTS) $(BUILD)/sources.list
	@rm -f $@
	@$(AR) qcs $@ $(OBJECTS)

$(BUILD)/%.o: %.c $(BUILD)/flags.list | $(GRAMMAR)
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(GENERATED)/%.o: $(GENERATED)/%.c $(BUILD)/flags.list | $(GRAMMAR)
	$(COMPILE) $(GENERATED_WARNINGS) -MMD -MP -c -o $@ $<

# Lemon exits with an error on a conflict. It also writes the header of token numbers.
$(GRAMMAR): $(GENERATED)/%.c: %.y | $(BUILD)/packages.found
	@mkdir -p $(@D)
	lemon -q -d$(@D) $<
$(GRAMMAR:.c=.h): $(GRAMMAR) ;

$(LEXER): $(GENERATED)/%.c: %.re | $(BUILD)/packages.found
	@mkdir -p $(@D)
	re2c -W -Werror -8 --input-encoding utf8 --no-generation-date -o $@ $<

$(GENERATED)/modules.c: .tools/embed $(MODULES) $(BUILD)/modules.list
	@mkdir -p $(@D)
	sh .tools/embed stdlib $(MODULES:stdlib/%=%) >$@

$(BUILD)/packages.found:
	@$(PACKAGES) require build
	@mkdir -p $(@D) && touch $@

# A list is rewritten only when it changes, so a removed file or a new flag causes a rebuild.
$(BUILD)/sources.list: export LIST = $(SOURCES)
$(BUILD)/modules.list: export LIST = $(MODULES)
$(BUILD)/flags.list: export LIST = $(COMPILE) $(LDFLAGS)
$(BUILD)/sources.list $(BUILD)/modules.list $(BUILD)/flags.list: FORCE | $(BUILD)/packages.found
	@echo "$$LIST" | cmp -s - $@ || echo "$$LIST" >$@

-include $(wildcard $(ALL_OBJECTS:.o=.d))

setup:
	@sh .tools/setup

clean:
	rm -rf $(BUILD)

# Testing

SANITIZERS := -O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all

$(UNITS): %: %.o $(SUPPORT_SOURCES:%.c=$(BUILD)/%.o) $(LIBRARY)
	$(LINK) -o $@ $^ -lcmocka $(LIBRARIES) $(LDLIBS)

test-programs: $(BUILD)/gfs $(UNITS)

check:
	@$(PACKAGES) install build test
	@$(MAKE) --no-print-directory test

test:
	@$(PACKAGES) require build test
	@$(SUBMAKE) test-programs
	BUILD=$(BUILD) tests/run $(ONLY)

sanitize:
	@GFS_SANITIZED=1 $(MAKE) --no-print-directory BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZERS)' test

valgrind:
	@$(PACKAGES) require build valgrind
	@$(SUBMAKE) all
	BUILD=$(BUILD) tests/run --valgrind $(or $(ONLY),tests/scripts/)

$(FUZZERS): %: %.o $(LIBRARY)
	$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBRARIES) $(LDLIBS)

fuzzers: $(FUZZERS)

fuzz:
	@$(PACKAGES) require build fuzz
	@$(SUBMAKE) BUILD=$(BUILD)/fuzz CC=$(CLANG) CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link' fuzzers
	tests/fuzz/run $(BUILD)/fuzz $(FUZZ_SECONDS) $(ONLY)

bench: $(BUILD)/gfs
	tests/bench/run $(BUILD)/gfs

# Linting

TIDIED = $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter %.c,$(C_FILES)))

lint:
	@$(PACKAGES) require build test lint
	@$(SUBMAKE) -k lint-format lint-shell lint-warnings lint-tidy

lint-format:
	@clang-format --dry-run --Werror $(C_FILES)

lint-shell:
	@shellcheck --external-sources --source-path=SCRIPTDIR $(SHELL_FILES)

lint-warnings:
	@$(MAKE) -s BUILD=$(BUILD)/lint-gcc CC=gcc CFLAGS='-O2 -Werror' objects
	@$(MAKE) -s BUILD=$(BUILD)/lint-clang CC=$(CLANG) CFLAGS='-O0 -Werror' objects

objects: $(ALL_OBJECTS)

lint-tidy: $(TIDIED)

$(BUILD)/tidy/%.ok: %.c .clang-tidy $(wildcard lang/*.h runtime/*/*.h) | $(GRAMMAR)
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- -std=c11 $(PREPROCESS) $(CPPFLAGS) >$@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@

format:
	clang-format -i $(C_FILES)

# Installing

ROOT = $(DESTDIR)$(PREFIX)
EXAMPLES := $(wildcard examples/*.gfs)
# Each is a source file and its place under share/.
SHARED := docs/gfs.1:man/man1/gfs.1 \
          runtime/shell/gfs.bash:bash-completion/completions/gfs \
          runtime/shell/vim/syntax/gfs.vim:vim/vimfiles/syntax/gfs.vim \
          runtime/shell/vim/ftdetect/gfs.vim:vim/vimfiles/ftdetect/gfs.vim \
          $(foreach file,$(EXAMPLES),$(file):gfs/$(file))

install: $(BUILD)/gfs
	install -d "$(ROOT)/bin"
	install -m 755 $(BUILD)/gfs "$(ROOT)/bin/gfs"
	@set -e; for pair in $(SHARED); do \
	    target="$(ROOT)/share/$${pair#*:}"; \
	    install -d "$${target%/*}"; \
	    install -m 644 "$${pair%:*}" "$$target"; \
	done

uninstall:
	rm -f "$(ROOT)/bin/gfs"
	@for pair in $(SHARED); do rm -f "$(ROOT)/share/$${pair#*:}"; done
	@rmdir "$(ROOT)/share/gfs/examples" "$(ROOT)/share/gfs" 2>/dev/null || true

DISTRIBUTED := $(wildcard lang runtime stdlib examples tests docs Makefile README.md \
                          .ci .tools .clang-format .clang-tidy .gitignore)

dist:
	rm -rf $(BUILD)/gfs-$(VERSION)
	mkdir -p $(BUILD)/gfs-$(VERSION)
	cp -Rp $(DISTRIBUTED) $(BUILD)/gfs-$(VERSION)
	cd $(BUILD) && tar -czf gfs-$(VERSION).tar.gz gfs-$(VERSION) && rm -rf gfs-$(VERSION)
