# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/noritake,cu-t.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake Itron CU-T series character VFD modules

maintainers:
  - noritake-vfd maintainers <maintainers@users.noreply.noritakevfd.example>

description:
  Vacuum fluorescent displays of one to four rows of characters, on a UART that
  only receives or on a parallel port. They have no reset line. The font jumper
  needs no property, as a command overrides it.

properties:
  compatible:
    enum:
      - noritake,cu20025scpb-t20a
      - noritake,cu20045scpb-t28a
      - noritake,cu205scpb-t21a
      - noritake,cu209-tw202a
      - noritake,cu40026-tw200a
      - noritake,cu40026scpb-t20a

  default-brightness:
    maximum: 4

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The width of the display in character cells.
    enum: [20, 40]

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The height of the display in character cells.
    enum: [1, 2, 4]

  busy-gpios:
    description: BUSY, active high.
    maxItems: 1

  current-speed:
    enum: [600, 1200, 2400, 4800, 9600, 19200]
    default: 19200

  noritake,parity:
    $ref: /schemas/types.yaml#/definitions/string
    description: The parity that the module's jumpers choose.
    enum: [none, even, odd]
    default: even

  data-gpios:
    description: D0 to D7, in that order.
    minItems: 8
    maxItems: 8

  wr-gpios:
    description: /WR, active low.
    maxItems: 1

  cs-gpios:
    description: /CS, active low. If absent, it is grounded.
    maxItems: 1

required:
  - compatible

dependencies:
  data-gpios: [wr-gpios]
  wr-gpios: [data-gpios]
  cs-gpios: [data-gpios]

allOf:
  - $ref: /schemas/display/noritake,vfd-common.yaml#
  - $ref: /schemas/serial/serial-peripheral-props.yaml#
  - if:
      required: [data-gpios]
    then:
      properties:
        current-speed: false
        noritake,parity: false
  - if:
      properties:
        compatible:
          contains:
            enum:
              - noritake,cu40026-tw200a
              - noritake,cu40026scpb-t20a
    then:
      properties:
        display-width-chars:
          const: 40
    else:
      properties:
        display-width-chars:
          const: 20
  - if:
      properties:
        compatible:
          contains:
            enum:
              - noritake,cu205scpb-t21a
              - noritake,cu209-tw202a
    then:
      properties:
        display-height-chars:
          const: 1
  - if:
      properties:
        compatible:
          contains:
            enum:
              - noritake,cu20025scpb-t20a
              - noritake,cu40026-tw200a
              - noritake,cu40026scpb-t20a
    then:
      properties:
        display-height-chars:
          const: 2
  - if:
      properties:
        compatible:
          contains:
            const: noritake,cu20045scpb-t28a
    then:
      properties:
        display-height-chars:
          const: 4

unevaluatedProperties: false

examples:
  - |
    serial {
        display {
            compatible = "noritake,cu209-tw202a";
            current-speed = <9600>;
            noritake,parity = "none";
            display-width-chars = <20>;
            display-height-chars = <1>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "noritake,cu40026-tw200a";
        data-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>,
                     <&gpio 8 GPIO_ACTIVE_HIGH>, <&gpio 9 GPIO_ACTIVE_HIGH>,
                     <&gpio 10 GPIO_ACTIVE_HIGH>, <&gpio 11 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
        busy-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
    };
