package dev.andiamo.lib;

import dev.andiamo.engine.Builtin;
import dev.andiamo.engine.Effect;
import java.util.ArrayList;
import java.util.List;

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
    Entry entry = new Entry(name, arity, effect, builtin);
    entries.add(entry);
    return entry;
  }

  /** One declared built-in. */
  public static final class Entry {
    private final String name;
    private final int arity;
    private final Effect effect;
    private final Builtin builtin;
    private int metaArguments;

    private Entry(String name, int arity, Effect effect, Builtin builtin) {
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

    public Builtin builtin() {
      return builtin;
    }

    public int metaArguments() {
      return metaArguments;
    }
  }
}
