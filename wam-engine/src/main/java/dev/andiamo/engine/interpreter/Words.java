package dev.andiamo.engine.interpreter;

import java.util.Arrays;

/** One unit's words while they are being written, by the addresses that they will have. */
final class Words {
  final int base;
  long[] words = new long[64];

  /** The label of the instruction that each word belongs to. */
  int[] labels = new int[words.length];

  int size;

  /** That of the next words. */
  int label;

  Words(int base) {
    this.base = base;
  }

  int here() {
    return base + size;
  }

  /** Returns the address of the first. */
  int take(int count) {
    if (size + count > words.length) {
      words = Arrays.copyOf(words, 2 * (size + count));
      labels = Arrays.copyOf(labels, words.length);
    }
    labels[size] = label;
    size += count;
    return base + size - count;
  }

  int add(long word) {
    int address = take(1);
    words[address - base] = word;
    return address;
  }

  void addAll(long[] more) {
    int address = take(more.length);
    System.arraycopy(more, 0, words, address - base, more.length);
  }

  long get(int address) {
    return words[address - base];
  }

  void set(int address, long word) {
    words[address - base] = word;
  }
}
