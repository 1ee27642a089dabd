# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/noritake,k61x.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake Itron K61x series graphic VFD modules

maintainers:
  - noritake-vfd maintainers <maintainers@users.noreply.noritakevfd.example>

description: |
  Vacuum fluorescent displays with the A4 or the A8 firmware, on a UART, on SPI
  in mode 0 or on a parallel port. A button on the module chooses the bus. On a
  UART the port's pins, PA0 to PA7, are free to be GPIOs or to scan a keypad of
  4 by 4 keys.

  The module keeps the use of those pins in EEPROM, which wears. EEPROM is
  written only if gpio-controller or noritake,keypad is present, and then at
  most once per probe. Nothing else writes it, so the speed, the parity and the
  Enable edge given here must be those that the module is already set to.

properties:
  compatible:
    enum:
      - noritake,gu126x32f-k612a4
      - noritake,gu126x64d-k610a4
      - noritake,gu128x64d-k610a8
      - noritake,gu144x40d-k610a4
      - noritake,gu160x32d-k610a8
      - noritake,gu180x32d-k610a4
      - noritake,gu240x64d-k612a8
      - noritake,gu256x32d-k610a8
      - noritake,gu256x32d-k612a8

  reg:
    description: The chip select on SPI.
    maxItems: 1

  spi-max-frequency:
    minimum: 10000
    maximum: 4000000

  default-brightness:
    maximum: 7

  reset-gpios:
    description: /RES, active low.
    maxItems: 1

  current-speed:
    enum: [1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800]
    default: 19200

  noritake,parity:
    $ref: /schemas/types.yaml#/definitions/string
    description: The parity that the module's UART is set to.
    enum: [none, even]
    default: none

  noritake,hw-flow-control:
    type: boolean
    description: MB2 is wired to the host's CTS, and the host's RTS to HB.

  gpio-controller:
    description:
      PA0 to PA7 are GPIOs. Their directions are written to EEPROM. Enable may
      be an output then, and must be left open.

  '#gpio-cells':
    const: 2

  gpio-line-names:
    minItems: 1
    maxItems: 8

  noritake,output-mask:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Bit n is set if PAn is an output. As directions live in EEPROM, they are
      fixed here and cannot be changed at run time.
    maximum: 0xff
    default: 0

  noritake,keypad:
    type: boolean
    description:
      A keypad has its rows on PA0 to PA3 and its columns on PA4 to PA7, and
      Enable is grounded. Key scanning is turned on in EEPROM.

  linux,keymap:
    description:
      The row and the column of an entry are the high and the low four bits of
      the code that the module reports. By default code 0x03 is KEY_MACRO1.
    minItems: 1
    maxItems: 256

  data-gpios:
    description: PA0 to PA7, in that order.
    minItems: 8
    maxItems: 8

  enable-gpios:
    description:
      Enable. Active high if the module takes a byte on the rising edge, as it
      does from the factory, and active low if on the falling edge.
    maxItems: 1

  busy-gpios:
    description: MB1 on a parallel port or MB on SPI, active high.
    maxItems: 1

required:
  - compatible

dependencies:
  data-gpios: [enable-gpios]
  enable-gpios: [data-gpios]
  reg: [spi-max-frequency]
  spi-max-frequency: [reg]
  gpio-line-names: [gpio-controller]
  noritake,output-mask: [gpio-controller]
  linux,keymap: ['noritake,keypad']

allOf:
  - $ref: noritake,vfd-graphic.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#
  - $ref: /schemas/serial/serial-peripheral-props.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      anyOf:
        - required: [data-gpios]
        - required: [reg]
    then:
      properties:
        current-speed: false
        gpio-controller: false
        noritake,hw-flow-control: false
        noritake,keypad: false
        noritake,parity: false
    else:
      properties:
        busy-gpios: false
  - if:
      required: [reg]
    then:
      properties:
        data-gpios: false
  - if:
      required: [gpio-controller]
    then:
      properties:
        noritake,keypad: false
  - if:
      properties:
        compatible:
          contains:
            enum:
              - noritake,gu126x32f-k612a4
              - noritake,gu126x64d-k610a4
              - noritake,gu144x40d-k610a4
              - noritake,gu180x32d-k610a4
    then:
      properties:
        current-speed:
          enum: [4800, 9600, 19200, 38400]
  - if:
      properties:
        compatible:
          contains:
            enum:
              - noritake,gu256x32d-k610a8
              - noritake,gu256x32d-k612a8
    then:
      properties:
        reg: false
  - if:
      properties:
        compatible:
          contains:
            enum:
              - noritake,gu126x32f-k612a4
              - noritake,gu160x32d-k610a8
              - noritake,gu240x64d-k612a8
              - noritake,gu256x32d-k610a8
    then:
      properties:
        data-gpios: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "noritake,gu144x40d-k610a4";
            reg = <0>;
            spi-max-frequency = <2000000>;
            busy-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    serial {
        display {
            compatible = "noritake,gu256x32d-k612a8";
            current-speed = <38400>;
            noritake,parity = "even";
            noritake,hw-flow-control;
            reset-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
            gpio-controller;
            #gpio-cells = <2>;
            noritake,output-mask = <0x0f>;
        };
    };

  - |
    #include <dt-bindings/input/input.h>

    serial {
        display {
            compatible = "noritake,gu256x32d-k612a8";
            noritake,keypad;
            linux,keymap = <MATRIX_KEY(0x0, 0x3, KEY_ENTER)>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "noritake,gu256x32d-k612a8";
        data-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>,
                     <&gpio 8 GPIO_ACTIVE_HIGH>, <&gpio 9 GPIO_ACTIVE_HIGH>,
                     <&gpio 10 GPIO_ACTIVE_HIGH>, <&gpio 11 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        busy-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
    };
