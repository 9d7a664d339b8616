# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/rtc/st,m48t02.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: ST and Dallas byte-wide TIMEKEEPER chips

maintainers:
  - The rtc-m48t project <rtc-m48t@example.org>

description:
  Battery-backed SRAM on a parallel bus, whose top 8 or 16 bytes are a clock.
  The M48T37, M48T59 and DS1553/4/6/7 add an alarm and a watchdog. The VS1643
  is a DS1643.

properties:
  compatible:
    enum:
      - dallas,ds1553
      - dallas,ds1554
      - dallas,ds1556
      - dallas,ds1557
      - dallas,ds1642
      - dallas,ds1643
      - dallas,ds1644
      - dallas,ds1646
      - dallas,ds1647
      - dallas,ds1742
      - dallas,ds1743
      - dallas,ds1744
      - dallas,ds1746
      - dallas,ds1747
      - st,m48t02
      - st,m48t08
      - st,m48t12
      - st,m48t128
      - st,m48t18
      - st,m48t35
      - st,m48t37
      - st,m48t58
      - st,m48t59
      - st,mk48t02
      - st,mk48t12

  reg:
    oneOf:
      - items:
          - description: The whole chip, from its byte 0
      - items:
          - description: The latch for address bits 7 to 0
          - description: The latch for address bits 15 to 8
          - description: The chip's byte at the latched address

  reg-names:
    description: Only for a chip behind address latches.
    items:
      - const: addr-low
      - const: addr-high
      - const: data

  reg-shift:
    description:
      For a chip on one byte lane of a wider bus, log2 of the bus width in
      bytes. The address in reg selects the lane.
    enum: [0, 1, 2, 3]
    default: 0

  interrupts:
    description:
      IRQ/FT on the parts with an alarm, or the power-fail output INT on the M48T08
      and M48T18. Both are open drain and active low.
    maxItems: 1

  st,base-year:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The year that the board's firmware means by a year register of 00, or
      that other systems on it do. Sun, NetBSD on MVME and SGI IP35 use 1968;
      Linux uses 1970 on MVME. The chip takes each fourth year from this one for
      a leap year. A century register is honoured only with the default.
    minimum: 1900
    maximum: 2099
    default: 2000

  st,watchdog-irq:
    type: boolean
    description:
      The RST pin is not wired, so the watchdog must signal on IRQ/FT.

  timeout-sec:
    description: The watchdog's timeout.
    minimum: 1

  reset-source: true
  start-year: true
  wakeup-source: true

  label:
    description: The name of the SRAM, for programs that need a fixed path to it.
    pattern: "^[^./][^/]*$"

  read-only:
    description: The SRAM must not be written. The clock can still be set.

  nvmem-layout: true

  "#address-cells": true
  "#size-cells": true

patternProperties:
  "@[0-9a-f]+(,[0-7])?$": true

required:
  - compatible
  - reg

allOf:
  - $ref: rtc.yaml#
  - $ref: /schemas/nvmem/nvmem.yaml#
  - $ref: /schemas/nvmem/nvmem-deprecated-cells.yaml#

  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - dallas,ds1553
                - dallas,ds1554
                - dallas,ds1556
                - dallas,ds1557
                - st,m48t37
                - st,m48t59
    then:
      properties:
        reset-source: false
        st,watchdog-irq: false
        timeout-sec: false
        wakeup-source: false

  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - dallas,ds1553
                - dallas,ds1554
                - dallas,ds1556
                - dallas,ds1557
                - st,m48t08
                - st,m48t18
                - st,m48t37
                - st,m48t59
    then:
      properties:
        interrupts: false

  - if:
      required:
        - reg-names
    then:
      properties:
        reg:
          minItems: 3
        reg-shift: false
    else:
      properties:
        reg:
          maxItems: 1

  - if:
      required:
        - st,watchdog-irq
    then:
      properties:
        reset-source: false
      anyOf:
        - required: [interrupts]
        - required: [interrupts-extended]

additionalProperties: false

examples:
  - |
    #include <dt-bindings/interrupt-controller/irq.h>

    rtc@f0000000 {
        compatible = "st,m48t37";
        reg = <0xf0000000 0x8000>;
        interrupts = <5 IRQ_TYPE_LEVEL_LOW>;
        wakeup-source;
        timeout-sec = <30>;

        nvmem-layout {
            compatible = "fixed-layout";
            #address-cells = <1>;
            #size-cells = <1>;

            mac-address@10 {
                reg = <0x10 6>;
            };
        };
    };

  - |
    rtc@80c8 {
        compatible = "st,m48t37";
        reg = <0x80c8 1>, <0x80d0 1>, <0x80d8 1>;
        reg-names = "addr-low", "addr-high", "data";
    };
