# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/samsung,16t202da1j.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung 16T202DA1J 16 x 2 character VFD

maintainers:
  - The vfd maintainers <maintainers@vfd.invalid>

description: |
  A module with its own converter and a parallel bus of four or eight data
  lines. Logic high is 3.5 V, so a 3.3 V host needs a level shifter. The lines
  may be on a GPIO expander.

  Jumper JP0 sets the kind of bus, and the strobe's property must agree with it:

    JP0      Bus   Pin 5           Pin 6
    open     M68   rw-gpios        enable-gpios
    shorted  i80   wr-gpios        rd-gpios

  Pin 3 is a reset input only while JP1 is shorted.

allOf:
  - $ref: vfd-hd44780.yaml#
  - $ref: vfd-parallel.yaml#

properties:
  compatible:
    const: samsung,16t202da1j

  enable-gpios:
    maxItems: 1

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "samsung,16t202da1j";
        rs-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>;
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "samsung,16t202da1j";
        rs-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 27 GPIO_ACTIVE_LOW>;
        data-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>, <&gpio 6 GPIO_ACTIVE_HIGH>,
                     <&gpio 12 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>;
    };
