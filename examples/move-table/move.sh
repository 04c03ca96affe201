#!/bin/sh
# Moves the timing of an SSD1680 table to a UC8176 and an SSD1683, and shows
# that the bytes of each drive the same. It writes into the current folder.
#
#   move.sh                            the made-up table in driver.c
#   move.sh EPD_2in9_V2.c WS_20_30     a vendor's own
set -eu

driver=${1:-$(dirname "$0")/driver.c}
symbol=${2:-WF_FULL}

# Voltages and VCOM belong to the glass, so they stay behind.
lutc import "$driver" -c ssd1680 --symbol "$symbol" --timing-only -o moved.yaml

for controller in uc8176 ssd1683; do
    lutc build moved.yaml -c "$controller" -o "$controller.h"
    lutc diff "$driver" "$controller.h" --ignore voltages \
        --controller-a ssd1680 --symbol-a "$symbol" --controller-b "$controller"
done
