# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/princeton,pt6302.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Princeton PT6302 and Futaba 16-BD-08GINK character VFDs

maintainers:
  - The vfd maintainers <maintainers@vfd.invalid>

description:
  Tubes of one row on a PT6302, whose CLKB is the clock, DIN the data, CSB the
  chip select and RSTB the reset. The Futaba 16-BD-08GINK has one inside. For
  any other tube, give the number of characters and their order.

allOf:
  - $ref: vfd-futaba.yaml#
  - if:
      properties:
        compatible:
          contains:
            const: princeton,pt6302
    then:
      required:
        - display-width-chars
    else:
      properties:
        display-width-chars: false
        princeton,extra-segments: false
        princeton,first-digit: false
        princeton,ports: false
        princeton,reversed: false
  - if:
      properties:
        princeton,first-digit:
          const: 0
    then:
      properties:
        display-width-chars:
          minimum: 9

properties:
  compatible:
    enum:
      - futaba,16-bd-08gink
      - princeton,pt6302

  default-brightness:
    maximum: 8

  display-width-chars:
    description:
      The number of characters. With princeton,first-digit it adds up to the
      number of grids, which is 9 to 16.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 16

  princeton,first-digit:
    description:
      The number of grids, from GR1 on, that hold no character. They stay dark.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    default: 0

  princeton,ports:
    description: The levels of the two output ports. Bit 0 is P1 and bit 1 is P2.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 3
    default: 0

  princeton,extra-segments:
    description: The outputs AD1 and AD2 light segments, which are offered as LEDs.
    type: boolean

  princeton,reversed:
    description: Grid GR1 is the right-most character, not the left-most.
    type: boolean

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "futaba,16-bd-08gink";
            reg = <0>;
            vdd-supply = <&logic>;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "princeton,pt6302";
        sck-gpios = <&gpio 13 GPIO_ACTIVE_HIGH>;
        mosi-gpios = <&gpio 16 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 26 GPIO_ACTIVE_LOW>;
        display-width-chars = <12>;
        princeton,first-digit = <3>;
        princeton,ports = <1>;
    };
