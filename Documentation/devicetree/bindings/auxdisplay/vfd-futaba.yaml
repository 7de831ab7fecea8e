# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/vfd-futaba.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of bare tubes with a Futaba-style serial link

maintainers:
  - The vfd maintainers <maintainers@vfd.invalid>

description: |
  These tubes hold their controller but no converter, so the board supplies the
  filament and the high voltage. Name a supply only if software can switch it.
  The link has a clock, data and a chip select, and sends the low bit first.

select: false

allOf:
  - $ref: vfd-serial.yaml#

properties:
  vh-supply:
    description:
      The high voltage (VH, or VFL on a PT6302). It may be on only while VDD is.

  vh-discharge-us:
    description:
      How long the high voltage takes to drain once it is switched off. VDD
      stays on for that long.
    default: 100000

  filament-supply:
    description: The filament. Give its warm-up time as the regulator's start-up delay.

dependencies:
  sck-gpios: [ cs-gpios ]

additionalProperties: true
