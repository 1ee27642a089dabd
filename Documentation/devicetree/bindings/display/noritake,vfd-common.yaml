# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/noritake,vfd-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of Noritake Itron VFD modules

maintainers:
  - noritake-vfd maintainers <maintainers@users.noreply.noritakevfd.example>

description:
  A module is a child of its SPI, I2C or serial controller, or a node without
  an address when its parallel port is wired to GPIOs. GPIO flags give the
  polarity at the host's pin, so an inverting level shifter flips them.

select: false

properties:
  vcc-supply:
    description: The module's 5 V supply.

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The brightness step at start-up. 0 is dark, and the default is the
      module's brightest.

  label:
    description: A name that tells this display from others.

  noritake,repair-interval-ms:
    description:
      How often the module needs its settings and picture sent again, where the
      wiring can lose a byte or the module's power can fail unseen. 0 is never,
      and any other value is at least 100.
    default: 0
    maximum: 86400000

allOf:
  - if:
      properties:
        noritake,repair-interval-ms:
          maximum: 99
    then:
      properties:
        noritake,repair-interval-ms:
          const: 0

additionalProperties: true
