# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/noritake,cu20027-ux2j.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake CU20027-UX2J 20 x 2 character VFD

maintainers:
  - The vfd maintainers <maintainers@vfd.invalid>

description: |
  A module with its own converter and two inputs, clock and data. It has no chip
  select, so nothing else may use its SPI bus, and it has no reset pin.

  The wire protocol is unconfirmed. noritake,framing, noritake,start-byte and
  four flags choose between the readings that the datasheet's text allows.

allOf:
  - $ref: vfd-serial.yaml#
  - if:
      required:
        - noritake,low-nibble
    then:
      properties:
        noritake,framing:
          const: nibbles

properties:
  compatible:
    const: noritake,cu20027-ux2j

  cs-gpios: false

  reset-gpios: false

  default-brightness:
    maximum: 4

  command-delay-us:
    description:
      The wait after each byte. The datasheet gives no execution times, so the
      default is that of an HD44780.
    default: 37
    maximum: 10000

  noritake,rom:
    description:
      The character set that jumper J0 selects, Japanese when open. Software
      cannot read the jumper.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [ japanese, european ]
    default: japanese

  noritake,framing:
    description:
      With "nibbles", each half of a byte is sent twice, with E high and then
      low. With "bytes", the byte is sent whole and a dummy transfer follows.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [ nibbles, bytes ]
    default: nibbles

  noritake,start-byte:
    description:
      The fixed bits of a transfer's first byte, which is sent from bit 7 down.
      Bits 3 and 2 carry RS and E, so they must be clear. Bit 0 is the level at
      which RST rests.
    $ref: /schemas/types.yaml#/definitions/uint32
    default: 0xf0
    enum: [
      0x00, 0x01, 0x02, 0x03, 0x10, 0x11, 0x12, 0x13,
      0x20, 0x21, 0x22, 0x23, 0x30, 0x31, 0x32, 0x33,
      0x40, 0x41, 0x42, 0x43, 0x50, 0x51, 0x52, 0x53,
      0x60, 0x61, 0x62, 0x63, 0x70, 0x71, 0x72, 0x73,
      0x80, 0x81, 0x82, 0x83, 0x90, 0x91, 0x92, 0x93,
      0xa0, 0xa1, 0xa2, 0xa3, 0xb0, 0xb1, 0xb2, 0xb3,
      0xc0, 0xc1, 0xc2, 0xc3, 0xd0, 0xd1, 0xd2, 0xd3,
      0xe0, 0xe1, 0xe2, 0xe3, 0xf0, 0xf1, 0xf2, 0xf3 ]

  noritake,reset-pulse:
    description:
      Before the module is set up, send one transfer with RST at its other level.
    type: boolean

  noritake,lsb-first:
    description: A transfer's second byte is sent from bit 0 up.
    type: boolean

  noritake,falling-edge:
    description: The module samples as the clock falls. The clock still idles high.
    type: boolean

  noritake,low-nibble:
    description: A nibble goes in bits 3 to 0 of the second byte, not in bits 7 to 4.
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
            compatible = "noritake,cu20027-ux2j";
            reg = <0>;
            noritake,rom = "european";
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "noritake,cu20027-ux2j";
        sck-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>;
        mosi-gpios = <&gpio 18 GPIO_ACTIVE_HIGH>;
    };
