package dev.andiamo.lib.fd;

/** First in, first out. */
final class IntQueue {
  private int[] items = new int[64];
  private int head;
  private int tail;

  boolean isEmpty() {
    return head == tail;
  }

  void clear() {
    head = 0;
    tail = 0;
  }

  void add(int item) {
    if (tail == items.length) {
      makeRoom();
    }
    items[tail++] = item;
  }

  private void makeRoom() {
    int size = tail - head;
    int[] target = 2 * size > items.length ? new int[2 * items.length] : items;
    System.arraycopy(items, head, target, 0, size);
    items = target;
    head = 0;
    tail = size;
  }

  int take() {
    return items[head++];
  }
}
