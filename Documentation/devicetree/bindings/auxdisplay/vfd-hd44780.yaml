# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/vfd-hd44780.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of HD44780-like vacuum fluorescent modules

maintainers:
  - The vfd maintainers <maintainers@vfd.invalid>

description:
  These modules make their own high voltage, and have four brightness levels.

select: false

properties:
  default-brightness:
    maximum: 4

  command-delay-us:
    description:
      The wait after each byte. Few datasheets give execution times, so the
      default is that of an HD44780.
    default: 37
    maximum: 10000

additionalProperties: true
