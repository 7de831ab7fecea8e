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
  - $ref: vfd-graphic.yaml#

properties:
  compatible:
    const: futaba,tw001gin

  filament-low-supply:
    description:
      The part of the filament (F1 to F3) that lights only the bottom 125 x 12
      pixels, for the low-power mode.

  default-brightness:
    maximum: 255

  bits-per-pixel:
    default: 1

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
        sck-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        mosi-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 16 GPIO_ACTIVE_LOW>;
        bits-per-pixel = <16>;
    };
