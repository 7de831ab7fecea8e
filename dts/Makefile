# SPDX-License-Identifier: GPL-2.0
# Builds the overlays, here or in O=<folder>.

O ?= .
DTC ?= dtc

overlays := $(patsubst %-overlay.dts,$(O)/%.dtbo,$(wildcard *-overlay.dts))

# dtc mistakes dormant fragments for devices, and the parameters "label" and "gpio" for properties.
false_alarms := -Wno-unit_address_vs_reg -Wno-label_is_string -Wno-gpios_property

.PHONY: all clean
.DELETE_ON_ERROR:

all: $(overlays)

# Without -@ the labels stay private, so no two overlays can clash over one.
$(O)/%.dtbo: %-overlay.dts $(wildcard *.dtsi) Makefile
	@mkdir -p $(O)
	cpp -nostdinc -undef -x assembler-with-cpp -o $@.tmp $<
	$(DTC) -I dts -O dtb $(false_alarms) -o $@ $@.tmp
	@rm $@.tmp

clean:
	rm -f $(overlays) $(overlays:=.tmp)
