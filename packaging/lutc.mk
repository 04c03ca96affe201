# Include this in a GNU Makefile, then give each output a line:
#
#   $(call lutc_generate,build/epd.h,quick.yaml -p gdem0122t61 --prefix epd)
#
# The second argument goes to `lutc build`; write a comma in it as
# $(LUTC_COMMA). Make whatever includes the output depend on it. For lutrt,
# compile $(LUTRT_SOURCES) with $(LUTRT_CFLAGS); LUTRT_PORT adds a port.

LUTC ?= lutc
LUTC_COMMA := ,
LUTRT_DIR := $(abspath $(dir $(lastword $(MAKEFILE_LIST)))../runtime)
LUTRT_DIRS = $(LUTRT_DIR) $(LUTRT_PORT:%=$(LUTRT_DIR)/ports/%)
LUTRT_SOURCES = $(wildcard $(LUTRT_DIRS:%=%/lutrt*.c))
LUTRT_CFLAGS = $(LUTRT_DIRS:%=-I%)

# lutc leaves an unchanged output alone, so a stamp records that it has run, and
# takes the output's place in the depfile. The stamp also depends on lutc, which
# holds the shipped files, and on the makefiles, which hold the arguments.
define lutc_rule
lutc_goal := $$(.DEFAULT_GOAL)
$(1): $(1).stamp ;
$(1).stamp: $$(filter-out %.d,$$(MAKEFILE_LIST)) $$(shell command -v $$(LUTC))
	@mkdir -p $$(@D)
	$$(LUTC) build $(2) -o $(1) --depfile $(1).new
	@sed 's/:/.stamp:/' $(1).new >$(1).d && mv $(1).new $$@ && touch $$@
$(if $(wildcard $(1)),,.PHONY: $(1).stamp)
-include $(1).d
.DEFAULT_GOAL := $$(lutc_goal)
endef

lutc_generate = $(eval $(call lutc_rule,$(strip $(1)),$(strip $(2))))

# An input that has been deleted since is for lutc to judge, not for Make.
%.yaml: ;
%.yml: ;
%.lua: ;
