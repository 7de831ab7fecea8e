# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/futaba,tw001gin.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Futaba TW001GIN graphic VFD

maintainers:
  - The vfd maintainers <maintainers@vfd.invalid>

description:
  A bare tube of 125 x 85 pixels, each lit or dark. Logic high is 4.0 V, so a
  3.3 V host needs a level shifter, and one the other way for INT.

allOf:
  - $ref: vfd-futaba.yaml#

properties:
  compatible:
    const: futaba,tw001gin

  interrupts:
    description: INT, on its rising edge, which comes once a frame.
    maxItems: 1

  filament-low-supply:
    description:
      The part of the filament (F1 to F3) that lights only the bottom 125 x 12
      pixels, for the low-power mode.

  default-brightness:
    maximum: 255

  fps:
    description: The most updates a second.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 240
    default: 60

  rotation:
    description: Degrees by which the picture is turned clockwise.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [ 0, 90, 180, 270 ]
    default: 0

  bits-per-pixel:
    description: The framebuffer's format at start, monochrome, RGB565 or XRGB8888.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [ 1, 16, 32 ]
    default: 1

  no-dither:
    description: Show greys by a threshold, not by an ordered dither.
    type: boolean

  inverted:
    description: Swap lit and dark.
    type: boolean

  futaba,gapless:
    description:
      Clock at the full 4.16 MHz, without the gap between bytes that the
      datasheet asks for.
    type: boolean

dependencies:
  filament-low-supply: [ filament-supply ]

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/interrupt-controller/irq.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "futaba,tw001gin";
            reg = <0>;
            interrupt-parent = <&gpio>;
            interrupts = <24 IRQ_TYPE_EDGE_RISING>;
            filament-supply = <&filament>;
            rotation = <180>;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "futaba,tw001gin";
        sck-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        mosi-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 16 GPIO_ACTIVE_LOW>;
        bits-per-pixel = <16>;
    };
