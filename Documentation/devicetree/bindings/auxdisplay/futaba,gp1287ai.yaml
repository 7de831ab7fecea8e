# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/futaba,gp1287ai.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Futaba GP1287AI, GP1287BI, GP1294AI and GP1247AI graphic VFDs

maintainers:
  - The vfd maintainers <maintainers@vfd.invalid>

description: |
  Tubes with 1023 brightness levels. They are often sold on a board that makes
  their supplies; its FILAMENT_EN pin is then the switch of filament-supply.

    Tube            Dots
    GP1287AI, BI    256 x 50
    GP1294AI        256 x 48
    GP1247AI        253 x 63

  Sellers mix up the GP1287 and the GP1294, whose settings differ: go by the
  name on the glass. Their rows are always packed.

allOf:
  - $ref: vfd-graphic.yaml#

properties:
  compatible:
    enum:
      - futaba,gp1247ai
      - futaba,gp1287ai
      - futaba,gp1287bi
      - futaba,gp1294ai

  default-brightness:
    description:
      Against ageing, stay under 500 on a GP1247AI and under 300 on the others.
      The default does.
    maximum: 1023

  bits-per-pixel:
    default: 32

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
            compatible = "futaba,gp1287ai";
            reg = <0>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            filament-supply = <&filament>;
        };

        display@1 {
            compatible = "futaba,gp1287bi";
            reg = <1>;
            tear-free;
            drm;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "futaba,gp1294ai";
        sck-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        mosi-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
        bits-per-pixel = <1>;
    };
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "futaba,gp1247ai";
            reg = <0>;
            vdd-supply = <&logic>;
            vh-supply = <&boost>;
            vh-discharge-us = <250000>;
            filament-supply = <&filament>;
        };
    };
