package dev.andiamo.api;

import java.lang.ref.Cleaner;
import java.lang.ref.WeakReference;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The atoms that stand for objects of the host. Terms belong to no machine, so neither does this.
 *
 * <p>An atom's name is one {@link String} object, which terms and the atom tables of machines share
 * and never copy. An entry lasts for as long as that string is reachable. The name is random, so a
 * program has only the objects that it was given.
 */
final class ObjectAtoms {
  private static final String PREFIX = "<java:";

  /** Compares as the name does, without keeping it alive. */
  private record Key(String copy) {}

  private static final class Table {
    static final Cleaner CLEANER = Cleaner.create();
    static final Map<Key, Object> OBJECTS = new ConcurrentHashMap<>();

    /** Guarded by itself. */
    static final Map<Object, WeakReference<String>> NAMES = new IdentityHashMap<>();
  }

  private ObjectAtoms() {}

  static String name(Object object) {
    synchronized (Table.NAMES) {
      WeakReference<String> known = Table.NAMES.get(object);
      String name = known == null ? null : known.get();
      return name != null ? name : add(object);
    }
  }

  private static String add(Object object) {
    String name = PREFIX + UUID.randomUUID() + ">";
    Key key = new Key(String.valueOf(name.toCharArray()));
    WeakReference<String> weak = new WeakReference<>(name);
    Table.OBJECTS.put(key, object);
    Table.NAMES.put(object, weak);
    Table.CLEANER.register(name, () -> remove(key, weak));
    return name;
  }

  private static void remove(Key key, WeakReference<String> weak) {
    synchronized (Table.NAMES) {
      Table.NAMES.remove(Table.OBJECTS.remove(key), weak);
    }
  }

  static @Nullable Object object(String name) {
    return name.startsWith(PREFIX) ? Table.OBJECTS.get(new Key(name)) : null;
  }
}
