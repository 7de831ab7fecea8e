# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/samsung,20t202da2ja.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung 20T202DA2JA 20 x 2 character VFD

maintainers:
  - The vfd maintainers <maintainers@vfd.invalid>

description:
  A module with its own converter that takes the 16T202DA1J's commands over
  three wires. STB is the chip select, SCK the clock and SIO the data.

allOf:
  - $ref: vfd-hd44780.yaml#
  - $ref: vfd-serial.yaml#

properties:
  compatible:
    const: samsung,20t202da2ja

dependencies:
  sck-gpios: [ cs-gpios ]

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "samsung,20t202da2ja";
            reg = <0>;
            default-brightness = <2>;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "samsung,20t202da2ja";
        sck-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        mosi-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
    };
