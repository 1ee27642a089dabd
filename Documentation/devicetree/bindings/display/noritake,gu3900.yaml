# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/noritake,gu3900.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake Itron GU-3900 series graphic VFD modules

maintainers:
  - noritake-vfd maintainers <maintainers@users.noreply.noritakevfd.example>

description: |
  Vacuum fluorescent displays whose part numbers end in 3900B, 3900 or 3100, on
  RS-232 or on a parallel port. DIP switches choose the protocol; those for
  rewrite mode and packet mode must be off.

  Any part that is not listed is a noritake,gu3900 with its size.

properties:
  compatible:
    enum:
      - noritake,gu128x128d-3900b
      - noritake,gu256x128c-3100
      - noritake,gu256x128c-3900
      - noritake,gu256x128c-3900b
      - noritake,gu256x128d-3900b
      - noritake,gu256x128e-3900b
      - noritake,gu256x32d-3900b
      - noritake,gu256x64c-3900b
      - noritake,gu256x64d-3900b
      - noritake,gu256x64e-3900b
      - noritake,gu256x64f-3900b
      - noritake,gu384x32l-3900b
      - noritake,gu3900
      - noritake,gu512x32h-3900b

  noritake,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The width of the glass in dots.
    enum: [128, 256, 320, 384, 512]

  noritake,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The height of the glass in dots.
    enum: [16, 32, 64, 128]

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
    description: DTR is wired to the host's CTS, and the host's RTS to DSR.

  default-brightness:
    maximum: 8

  busy-gpios:
    description:
      Active while the module is busy. On a parallel port this is RDY, active
      low. On RS-232 it is DTR, active high behind a receiver.
    maxItems: 1

  data-gpios:
    description: D0 to D7, in that order.
    minItems: 8
    maxItems: 8

  wr-gpios:
    description: /WR, active low.
    maxItems: 1

  noritake,dma-mode:
    type: boolean
    description: Switch 6 is on, for graphic DMA mode.

  noritake,dma-address:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The module's address in that mode. Any module answers to 255.
    maximum: 255
    default: 255

required:
  - compatible

dependencies:
  data-gpios: [wr-gpios]
  wr-gpios: [data-gpios]
  noritake,dma-mode: [data-gpios]
  noritake,dma-address: ['noritake,dma-mode']

allOf:
  - $ref: noritake,vfd-graphic.yaml#
  - $ref: /schemas/serial/serial-peripheral-props.yaml#
  - if:
      properties:
        compatible:
          contains:
            const: noritake,gu3900
    then:
      required:
        - noritake,width
        - noritake,height
    else:
      properties:
        noritake,width: false
        noritake,height: false
  - if:
      properties:
        noritake,width:
          const: 128
    then:
      properties:
        noritake,height:
          const: 128
  - if:
      properties:
        noritake,width:
          minimum: 320
    then:
      properties:
        noritake,height:
          const: 32
  - if:
      required: [data-gpios]
    then:
      properties:
        current-speed: false
        noritake,hw-flow-control: false
        noritake,parity: false

unevaluatedProperties: false

examples:
  - |
    serial {
        display {
            compatible = "noritake,gu3900";
            noritake,width = <320>;
            noritake,height = <32>;
            noritake,hw-flow-control;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "noritake,gu256x128c-3900b";
        data-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>,
                     <&gpio 8 GPIO_ACTIVE_HIGH>, <&gpio 9 GPIO_ACTIVE_HIGH>,
                     <&gpio 10 GPIO_ACTIVE_HIGH>, <&gpio 11 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
        busy-gpios = <&gpio 23 GPIO_ACTIVE_LOW>;
        noritake,dma-mode;
    };
