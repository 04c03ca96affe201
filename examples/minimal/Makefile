# With lutc on PATH but not installed: make LUTC_MK=CHECKOUT/packaging/lutc.mk
LUTC_MK ?= $(shell pkg-config --variable=makefile lutc)
include $(LUTC_MK)

$(call lutc_generate,build/epd.h,-p gdem0122t61 --prefix epd)

build/minimal: main.c $(LUTRT_SOURCES) build/epd.h
	$(CC) $(CFLAGS) $(LUTRT_CFLAGS) -Ibuild -o $@ $(filter %.c,$^)

.PHONY: run
run: build/minimal
	build/minimal
