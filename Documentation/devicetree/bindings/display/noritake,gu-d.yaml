# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/noritake,gu-d.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake Itron GU-D series graphic VFD modules

maintainers:
  - noritake-vfd maintainers <maintainers@users.noreply.noritakevfd.example>

description: |
  Vacuum fluorescent displays with touch switches over the glass: 32 on the
  GU256X128C-D903M, and 16 on the others. The D903S parts have four GPIOs.
  Jumpers choose SPI in mode 3, I2C or a UART.

  A module stores its own touch settings. Each stays as it is unless its
  property is present. Touch is sampled every 14 ms on the D903S parts, and
  every 20 ms on the D903M parts.

properties:
  compatible:
    enum:
      - noritake,gu128x32d-d903s
      - noritake,gu140x32f-d903s
      - noritake,gu256x128c-d903m
      - noritake,gu256x64c-d903m

  reg:
    description: The chip select, or the I2C address (0x50 from the factory).
    maxItems: 1

  spi-max-frequency:
    description: Required on SPI.
    minimum: 10000
    maximum: 2000000

  spi-cpha: true
  spi-cpol: true

  current-speed:
    enum: [4800, 9600, 19200, 38400, 57600, 115200]
    default: 38400

  noritake,parity:
    $ref: /schemas/types.yaml#/definitions/string
    description: The parity that the module's UART is set to.
    enum: [none, even, odd]
    default: none

  noritake,hw-flow-control:
    type: boolean
    description:
      MBUSY is wired to the host's CTS, and the host's RTS to HBUSY. If absent,
      HBUSY is grounded.

  default-brightness:
    maximum: 8

  reset-gpios:
    description: /RESET, active low.
    maxItems: 1

  busy-gpios:
    description: MBUSY, active high.
    maxItems: 1

  interrupts:
    description: /TRDY, low while the module has data to send. A UART needs none.
    maxItems: 1

  gpio-controller:
    description: P00 to P03 are in use.

  '#gpio-cells':
    const: 2

  gpio-line-names:
    minItems: 1
    maxItems: 4

  linux,keycodes:
    description:
      The keys of SW1 onwards. SW1 to SW8 are the top row, from the left. The
      default keys start at KEY_MACRO1.
    minItems: 1
    maxItems: 32
    items:
      maximum: 0x2ff

  noritake,touchscreen:
    type: boolean
    description:
      The switches are places on the picture rather than keys. Only for the
      parts on which those places are known.

  touchscreen-inverted-x: true
  touchscreen-inverted-y: true
  touchscreen-swapped-x-y: true

  noritake,touch-threshold:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The switches' threshold. 0 is the most sensitive.
    maximum: 7

  noritake,touch-press-ms:
    description: How long a touch must last, rounded to whole samples.

  noritake,touch-release-ms:
    description: How long a release must last, rounded to whole samples.

required:
  - compatible

dependencies:
  gpio-line-names: [gpio-controller]
  spi-max-frequency: [reg]
  spi-cpha: [spi-max-frequency]
  spi-cpol: [spi-max-frequency]
  touchscreen-inverted-x: ['noritake,touchscreen']
  touchscreen-inverted-y: ['noritake,touchscreen']
  touchscreen-swapped-x-y: ['noritake,touchscreen']

allOf:
  - $ref: noritake,vfd-graphic.yaml#
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/touchscreen/touchscreen.yaml#
  - $ref: /schemas/serial/serial-peripheral-props.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      required: [reg]
    then:
      properties:
        current-speed: false
        noritake,hw-flow-control: false
        noritake,parity: false
  - if:
      required: ['noritake,touchscreen']
    then:
      properties:
        linux,keycodes: false
  - if:
      properties:
        compatible:
          contains:
            enum:
              - noritake,gu128x32d-d903s
              - noritake,gu140x32f-d903s
    then:
      properties:
        noritake,touch-press-ms:
          minimum: 14
          maximum: 3556
        noritake,touch-release-ms:
          minimum: 14
          maximum: 3556
    else:
      properties:
        gpio-controller: false
        noritake,touch-press-ms:
          minimum: 20
          maximum: 5080
        noritake,touch-release-ms:
          minimum: 20
          maximum: 5080
  - if:
      properties:
        compatible:
          contains:
            enum:
              - noritake,gu140x32f-d903s
              - noritake,gu256x64c-d903m
    then:
      properties:
        noritake,touchscreen: false
  - if:
      properties:
        compatible:
          contains:
            enum:
              - noritake,gu128x32d-d903s
              - noritake,gu140x32f-d903s
              - noritake,gu256x64c-d903m
    then:
      properties:
        linux,keycodes:
          minItems: 1
          maxItems: 16

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/input/input.h>
    #include <dt-bindings/interrupt-controller/irq.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "noritake,gu128x32d-d903s";
            reg = <0>;
            spi-max-frequency = <2000000>;
            reset-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
            interrupt-parent = <&gpio>;
            interrupts = <22 IRQ_TYPE_LEVEL_LOW>;
            linux,keycodes = <KEY_PREVIOUSSONG>, <KEY_PLAYPAUSE>, <KEY_NEXTSONG>;
            noritake,touch-threshold = <4>;
            noritake,touch-press-ms = <28>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@50 {
            compatible = "noritake,gu128x32d-d903s";
            reg = <0x50>;
            busy-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
            noritake,touchscreen;
            touchscreen-inverted-x;
            gpio-controller;
            #gpio-cells = <2>;
        };
    };

  - |
    serial {
        display {
            compatible = "noritake,gu256x128c-d903m";
            current-speed = <115200>;
            noritake,hw-flow-control;
        };
    };
