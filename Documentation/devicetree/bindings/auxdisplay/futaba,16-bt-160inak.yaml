# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/futaba,16-bt-160inak.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Futaba 16-BT-160INAK, 16-SD-13GINK and 8-MD-06INKM character VFDs

maintainers:
  - The vfd maintainers <maintainers@vfd.invalid>

description:
  Bare tubes of one row, with much the same commands. The 16-BT-160INAK has 16
  characters and 16 icons, and its logic high is 4.0 V, so a 3.3 V host needs a
  level shifter. The 8-MD-06INKM has 8 characters, 3.3 V logic and lower
  supplies. The 16-SD-13GINK has 16 characters and a Latin-1 ROM.

allOf:
  - $ref: vfd-futaba.yaml#

properties:
  compatible:
    enum:
      - futaba,16-bt-160inak
      - futaba,16-sd-13gink
      - futaba,8-md-06inkm

  board-supply:
    description:
      The EN pin of a board that makes the tube's supplies. It goes on after VDD
      and before the reset, and off vh-discharge-us before VDD.

  default-brightness:
    maximum: 240

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "futaba,16-bt-160inak";
            reg = <0>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vh-supply = <&boost>;
            label = "front";
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "futaba,8-md-06inkm";
        sck-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;
        mosi-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 12 GPIO_ACTIVE_LOW>;
    };
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "futaba,16-sd-13gink";
            reg = <0>;
            board-supply = <&enable>;
        };
    };
