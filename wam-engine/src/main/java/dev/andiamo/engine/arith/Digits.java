package dev.andiamo.engine.arith;

import java.math.BigInteger;

/** Natural numbers as arrays of digits of up to 32 bits, the least significant first. */
final class Digits {
  private Digits() {}

  static int count(BigInteger natural, int bits) {
    return (natural.bitLength() + bits - 1) / bits;
  }

  /** The digits of {@code natural}, padded with zeros to {@code length}. */
  static long[] split(BigInteger natural, int bits, int length) {
    byte[] bytes = natural.toByteArray();
    long[] digits = new long[length];
    int count = 0;
    long buffer = 0;
    int buffered = 0;
    for (int i = bytes.length - 1; i >= 0; i--) {
      buffer |= (bytes[i] & 0xFFL) << buffered;
      buffered += Byte.SIZE;
      if (buffered >= bits && count < length) {
        digits[count++] = buffer & ((1L << bits) - 1);
        buffer >>>= bits;
        buffered -= bits;
      }
    }
    if (buffer != 0) {
      digits[count] = buffer;
    }
    return digits;
  }

  /** The number that the first {@code length} digits make. */
  static BigInteger join(long[] digits, int bits, int length) {
    byte[] bytes = new byte[(int) ((long) length * bits / Byte.SIZE) + 1];
    int place = bytes.length - 1;
    long buffer = 0;
    int buffered = 0;
    for (int i = 0; i < length; i++) {
      buffer |= digits[i] << buffered;
      for (buffered += bits; buffered >= Byte.SIZE; buffered -= Byte.SIZE) {
        bytes[place--] = (byte) buffer;
        buffer >>>= Byte.SIZE;
      }
    }
    bytes[place] = (byte) buffer;
    return new BigInteger(1, bytes);
  }
}
