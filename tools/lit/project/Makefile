RULEC ?= rulec
# Debian keeps lit among LLVM's files.
LIT ?= $(firstword $(shell command -v lit) $(wildcard /usr/lib/llvm-*/build/utils/lit/lit.py) lit)

NAME.rlc: NAME.rules
	$(RULEC) compile $< -o $@ --depfile $@.d

test:
	$(RULEC) test NAME.rules
	$(LIT) -v -Drulec=$(RULEC) .

.PHONY: test
-include NAME.rlc.d
