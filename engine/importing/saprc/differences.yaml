# Where ozref is known to differ from the results that the author distributes with SAPRC-07 (REACT.ZIP).
# An import takes an entry over only for the very digits that it is about, which it knows by their CRC-32.
# Nothing here is worked out at import: a value that moves, or a new difference, fails.

# MOIR levels that the author's own search contradicts. The import takes the corrected level from that search.
off_peak:
  DALTX1: '65ba34e7'
  LOUKY1: '8c114858'

unexplained:
  - reason: >-
      In this run the change in ozone differs by nearly the same amount for every compound, 0.008 to 0.08 ppb, which
      matters only to the weak ones. An integration error in the author's base case would do that.
    tables:
      reactivity-EBIR:
        LOSCA1/CO: {crc: '79962263', computed: 0.008365}
        LOSCA1/N-C8: {crc: 'd94c8efc', computed: 0.28302}
        LOSCA1/N-C12: {crc: 'cd979033', computed: 0.094779}
        LOSCA1/I-C3-OH: {crc: 'b428dd71', computed: 0.16959}
        LOSCA1/ACETONE: {crc: '497be062', computed: 0.054718}
        LOSCA1/TOLUENE: {crc: '9fd19c11', computed: 0.22373}
      reactivity-MIR:
        CHANC1/CO: {crc: '242a1f6b', computed: 0.036995}
        CHANC1/I-C3-OH: {crc: '2b558d54', computed: 0.83656}
        HARCT1/CO: {crc: '3f3d2dcb', computed: 0.038895}
        HARCT1/N-C8: {crc: 'dae82a71', computed: 2.8936}
        HARCT1/N-C12: {crc: '4fb32d55', computed: 2.9009}
        HARCT1/ETOH: {crc: 'b9b4d620', computed: 1.8201}
        HARCT1/I-C3-OH: {crc: '544f0a05', computed: 0.91857}
        HARCT1/ACETONE: {crc: '2f6c2867', computed: 0.51987}
        INDIN1/CO: {crc: '91cf1174', computed: 0.034747}
        INDIN1/N-C8: {crc: '69f59e5c', computed: 2.1505}
        INDIN1/N-C12: {crc: '1c87c2d6', computed: 1.8881}
        INDIN1/ETOH: {crc: '28cb2fff', computed: 1.5902}
        INDIN1/I-C3-OH: {crc: '870b7194', computed: 0.82916}
        INDIN1/ACETONE: {crc: '0b4bb402', computed: 0.46696}
  - reason: >-
      The change in ozone is below 0.5 ppb, a small remainder of opposing effects or of a weak one, and differs by less
      than 0.02 ppb.
    tables:
      reactivity-EBIR:
        CHIIL1/CO: {crc: 'e90c1273', computed: 0.013954}
        CHIIL1/N-C12: {crc: 'ae332ff5', computed: 0.18719}
        INDIN1/N-C12: {crc: '0116c35d', computed: 0.19249}
        MIAFL1/BENZENE: {crc: '0667176a', computed: -0.013708}
        POROR1/BENZENE: {crc: '29e7d207', computed: -0.016372}
        SDOCA1/N-C12: {crc: '9f3249a6', computed: -0.054803}
        SFOCA1/N-C12: {crc: '2114de94', computed: 0.027525}
        TULOK1/CO: {crc: '7326584a', computed: 0.018762}
      reactivity-MIR:
        LOSCA1/N-C12: {crc: '1adae1ce', computed: 0.66118}
      reactivity-MOIR:
        BALMD1/BENZENE: {crc: '362d229c', computed: -0.10998}
        CHIIL1/BENZENE: {crc: '482ce59e', computed: -0.033844}
        CLEOH1/BENZENE: {crc: 'a2a892e5', computed: 0.026727}
        NEWNY1/BENZENE: {crc: '2726411b', computed: -0.13076}
        PHOAZ1/BENZENE: {crc: '9448fe27', computed: 0.001474}
        RICVA1/BENZENE: {crc: '7b602761', computed: 0.019534}
        SFOCA1/BENZENE: {crc: 'ee84f053', computed: -0.058722}
      reactivity-base:
        ATLGA1/BENZENE: {crc: '79badb65', computed: 0.00096959}
        CHANC1/N-C12: {crc: '06cb4396', computed: 0.11623}
        CLEOH1/BENZENE: {crc: 'e30c150d', computed: 0.03067}
        INDIN1/BENZENE: {crc: '1ceecbb8', computed: 0.043015}
        JACFL1/N-C12: {crc: '909bd06c', computed: 0.17889}
        JACFL1/BENZENE: {crc: 'bf12789c', computed: -0.016827}
        LOSCA1/ACETONE: {crc: '15663bd1', computed: 0.098487}
        MIAFL1/N-C8: {crc: '23ed76d7', computed: -0.038011}
        NASTN1/N-C12: {crc: 'f3fc2d5d', computed: 0.19394}
        PHIPA1/BENZENE: {crc: 'dfa3be6e', computed: 0.028772}
        POROR1/BENZENE: {crc: '62c131fd', computed: 0.0080554}
        RICVA1/BENZENE: {crc: '4f608530', computed: -0.1958}
        SDOCA1/BENZENE: {crc: 'ff8d2867', computed: 0.06046}
