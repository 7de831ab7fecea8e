# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/vfd-serial.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Serial link of vacuum fluorescent displays

maintainers:
  - The vfd maintainers <maintainers@vfd.invalid>

description: |
  A serial display is either a child of an SPI controller, with "reg", or a
  platform device that names its GPIO lines. The part fixes the SPI mode and the
  bit order, so the node gives neither.

  Prefer the GPIO form to a child of "spi-gpio", which ignores
  spi-max-frequency and clocks faster than most of these parts allow.

select: false

allOf:
  - $ref: vfd-common.yaml#

properties:
  reg:
    maxItems: 1

  spi-max-frequency:
    description: Lowers the clock on SPI. It never raises the part's own rate.
    $ref: /schemas/types.yaml#/definitions/uint32

  sck-gpios:
    description: The clock. It idles high and the part samples on its rising edge.
    maxItems: 1

  mosi-gpios:
    description: Data to the display.
    maxItems: 1

  cs-gpios:
    description: The chip select, flagged active low.
    maxItems: 1

  clock-frequency:
    description: Lowers the clock on GPIO lines. It never raises the part's own rate.

if:
  required:
    - reg
then:
  properties:
    sck-gpios: false
    mosi-gpios: false
    cs-gpios: false
    clock-frequency: false
else:
  properties:
    spi-max-frequency: false
  required:
    - sck-gpios
    - mosi-gpios

additionalProperties: true
