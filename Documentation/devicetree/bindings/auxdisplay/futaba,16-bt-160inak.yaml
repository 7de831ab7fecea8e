# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/futaba,16-bt-160inak.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Futaba 16-BT-160INAK and 8-MD-06INKM character VFDs

maintainers:
  - The vfd maintainers <maintainers@vfd.invalid>

description:
  Bare tubes of one row. The 16-BT-160INAK has 16 characters and 16 icons; the
  8-MD-06INKM has 8 characters and the same controller. Logic high is 4.0 V on
  the 16-BT-160INAK, so a 3.3 V host needs a level shifter.

allOf:
  - $ref: vfd-futaba.yaml#

properties:
  compatible:
    enum:
      - futaba,16-bt-160inak
      - futaba,8-md-06inkm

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
