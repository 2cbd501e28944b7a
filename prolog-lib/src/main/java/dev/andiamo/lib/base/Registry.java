package dev.andiamo.lib.base;

import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.builtin.Enumerator;
import dev.andiamo.engine.program.Procedure;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects the built-ins that a {@link Topic} declares. */
public final class Registry {
  private final List<Entry> entries = new ArrayList<>();

  private Registry() {}

  /** The built-ins of {@code topic}, in the order of their declaration. */
  public static List<Entry> entriesOf(Topic topic) {
    Registry registry = new Registry();
    topic.register(registry);
    return registry.entries;
  }

  /** Declares a built-in. The machine holds it to {@code effect} when goals run in parallel. */
  public Entry add(String name, int arity, Effect effect, Builtin builtin) {
    return add(new Entry(name, arity, effect, builtin, null));
  }

  /** Declares one that may have several answers. */
  public Entry enumerate(String name, int arity, Effect effect, Enumerator enumerator) {
    return add(new Entry(name, arity, effect, null, enumerator));
  }

  private Entry add(Entry entry) {
    entries.add(entry);
    return entry;
  }

  /** One declared built-in. */
  public static final class Entry {
    private final String name;
    private final int arity;
    private final Effect effect;
    private final @Nullable Builtin builtin;
    private final @Nullable Enumerator enumerator;
    private int metaArguments;

    private Entry(
        String name,
        int arity,
        Effect effect,
        @Nullable Builtin builtin,
        @Nullable Enumerator enumerator) {
      this.enumerator = enumerator;
      this.name = name;
      this.arity = arity;
      this.effect = effect;
      this.builtin = builtin;
    }

    /** Has callers pass argument i as {@code Module:Argument} when bit i of the mask is set. */
    public void meta(int mask) {
      metaArguments = mask;
    }

    public String name() {
      return name;
    }

    public int arity() {
      return arity;
    }

    public Effect effect() {
      return effect;
    }

    /** Makes it the code of a procedure. */
    public void define(Procedure procedure) {
      if (builtin != null) {
        procedure.setBuiltin(builtin, effect);
      } else {
        procedure.setEnumerator(Objects.requireNonNull(enumerator), effect);
      }
    }

    public int metaArguments() {
      return metaArguments;
    }
  }
}
