# With lutc on PATH but not installed: make LUTC_MK=CHECKOUT/packaging/lutc.mk
LUTC_MK ?= $(shell pkg-config --variable=makefile lutc)
include $(LUTC_MK)

$(call lutc_generate,build/quick.h,quick.yaml -p gdem0122t61 --prefix epd)

LUTRT_PORT = bitbang
CC = arm-none-eabi-gcc
CFLAGS = -mcpu=cortex-m0 -mthumb -Os -Wall -Wextra $(LUTRT_CFLAGS) -Ibuild
LDFLAGS = -nostartfiles --specs=nano.specs -T nrf51.ld

build/firmware.elf: main.c startup.c $(LUTRT_SOURCES) build/quick.h nrf51.ld
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^)
